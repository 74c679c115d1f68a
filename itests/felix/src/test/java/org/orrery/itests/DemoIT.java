package org.orrery.itests;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.Before;
import org.junit.Test;
import org.orrery.component.InstanceView;
import org.orrery.component.ServiceProperties;
import org.orrery.connector.CommandOutcome;
import org.orrery.model.InputDefinition;
import org.orrery.packed.Bytes;
import org.orrery.packed.Packer;
import org.osgi.framework.Bundle;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;

/** The demo, as the command line starts it. */
public class DemoIT extends OnFelix {
    private Operator operator;

    @Before
    public void startTheDemo() throws Exception {
        operator = startDemo();
    }

    @Test
    public void reportsOnceThatTheLoggerIsBackHoweverManySendToIt() throws Exception {
        bundleNamed("org.orrery.event.logger").stop();
        bundleNamed("org.orrery.event.logger").start();
        operator.order("thermostat.Set_Point", "35");
        operator.awaitEvent("thermostat.Set_Point_Changed");

        assertThat(operator.events())
                .filteredOn(event -> event.startsWith("reporter.Service_Bound") && event.contains("to logger.events"))
                .singleElement()
                .asString()
                .containsPattern("the receiver of \\d\\d outputs");
    }

    @Test
    public void assemblesWithEveryInputAServiceOfDeclarativeServices() throws Exception {
        assertThat(operator.system().missing()).isEmpty();
        assertThat(operator.view().instances())
                .allMatch(InstanceView::isRunning)
                .extracting(InstanceView::name)
                .contains("router", "plant", "thermostat", "fast", "control");
        for (InstanceView instance : operator.view().instances()) {
            for (InputDefinition input : instance.spec().component().inputs()) {
                String filter = "(&(orrery.instance=%s)(orrery.name=%s)(component.id=*))"
                        .formatted(instance.name(), input.name());
                // An array that nothing is wired to has no index, and so no service.
                ServiceReference<?>[] services = context.getAllServiceReferences(input.type(), filter);
                assertThat(services == null ? new ServiceReference<?>[0] : services)
                        .as(filter)
                        .extracting(reference -> reference.getProperty(ServiceProperties.INDEX))
                        .containsExactlyInAnyOrderElementsOf(
                                IntStream.range(0, instance.spec().count(input))
                                        .boxed()
                                        .toList());
            }
        }
    }

    @Test
    public void keepsItsComponentsFreeOfOsgiAndOfTheRuntime() {
        for (Bundle bundle : context.getBundles()) {
            if (bundle.findEntries("META-INF/orrery", "*.json", false) != null) {
                assertThat(bundle.getHeaders().get(Constants.IMPORT_PACKAGE))
                        .doesNotContain("org.osgi", "org.orrery.runtime");
                assertThat(bundle.getHeaders().get(Constants.EXPORT_PACKAGE)).isNull();
            }
        }
        assertThat(bundleNamed("org.orrery.runtime").getHeaders().get(Constants.IMPORT_PACKAGE))
                .doesNotContain("org.osgi");
    }

    @Test
    public void heatsThePlateWhenTheSetPointIsRaised() {
        operator.await("a temperature", () -> operator.number("plant.Temperature") > 0);
        double before = operator.number("plant.Temperature");
        assertThat(operator.command("thermostat.Set_Point", "35")).isEqualTo(CommandOutcome.SUCCESS);
        operator.awaitEvent("thermostat.Set_Point_Changed", "35.0");
        operator.await("the plate to warm", () -> operator.number("thermostat.Temperature") > before + 1.5);
        assertThat(operator.number("router.Command_Receive_Count"))
                .as("it sends none of its own")
                .isEqualTo(1);
    }

    @Test
    public void keepsAnUnsavedParameterWhenItsOwnerIsRestarted() {
        operator.order("thermostat.Sensor_Offset_Prm_Set", "-5");
        operator.order("thermostat.Set_Point", "-40");
        operator.await("the set point", () -> operator.number("thermostat.Set_Point") == -40);
        operator.order("supervisor.Restart", "thermostat");
        operator.await("the initial set point", () -> operator.number("thermostat.Set_Point") == 20);
        operator.order("parameters.Compare");
        operator.awaitEvent("parameters.Differs", "thermostat.Sensor_Offset");
        assertThat(operator.number("thermostat.Sensor_Offset")).isEqualTo(-5);
    }

    @Test
    public void answersEachKindOfCommand() {
        int noopArg = operator.idOf("router.Noop_Arg");
        assertThat(operator.command("router.Noop")).isEqualTo(CommandOutcome.SUCCESS);
        assertThat(operator.command("router.Noop_Arg", "868")).isEqualTo(CommandOutcome.FAILURE);
        assertThat(operator.command(noopArg, Bytes.ofHex("000003e8"))).isEqualTo(CommandOutcome.VALIDATION_ERROR);
        assertThat(operator.command(noopArg, Bytes.of())).isEqualTo(CommandOutcome.LENGTH_ERROR);
        assertThat(operator.command(0x7FF, Bytes.of())).isEqualTo(CommandOutcome.ID_ERROR);
        assertThat(operator.command(
                        operator.idOf("thermostat.Set_Point"),
                        new Packer(4).f32(Float.NaN).packed()))
                .isEqualTo(CommandOutcome.VALIDATION_ERROR);
        operator.await("the failures to be counted", () -> operator.number("router.Command_Failure_Count") == 5);
    }

    @Test
    public void passesTheRoutersSelfTestOfForwarding() {
        assertThat(operator.command("router.Noop_Response")).isEqualTo(CommandOutcome.SUCCESS);
        operator.awaitEvent("router.Noop_Response_Forwarding_Success");
    }
}
