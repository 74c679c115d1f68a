package org.orrery.itests.embedding;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.nio.file.Path;
import java.util.Optional;
import javax.inject.Inject;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.ops4j.pax.exam.Configuration;
import org.ops4j.pax.exam.Option;
import org.ops4j.pax.exam.junit.PaxExam;
import org.orrery.connector.Tick;
import org.orrery.embed.EmbeddedSystem;
import org.orrery.launch.Outcome;
import org.orrery.rig.Exam;
import org.orrery.rig.Rig;
import org.osgi.framework.BundleContext;

/** The same rig inside Pax Exam's framework, where a test can also reach the connector services. */
@RunWith(PaxExam.class)
public class RigOnExamIT {

    private static final String THERMAL = "src/test/resources/thermal.yaml";

    @Inject
    BundleContext context;

    @Configuration
    public Option[] configure() {
        return Exam.options();
    }

    @Test
    public void drivesASystemAndThenAnotherInTheSameFramework() {
        Rig first = Rig.of(THERMAL).startIn(context);
        EmbeddedSystem earlier = first.system();
        try (first) {
            first.send("thermostat.Set_Point", 35);
            first.awaitEvent(
                    "thermostat.Set_Point_Changed", event -> event.text().endsWith("35.0"));
            first.swap(Path.of("target/jars/orrery-test-echo.jar"));
            first.awaitValue("thermostat.Set_Point", 35);
        }
        try (Rig rig = Rig.of(THERMAL).startIn(context)) {
            rig.sendExpecting(Outcome.FAILURE, "echo.Attempt", false);
            rig.awaitValue("thermostat.Set_Point", 20);
            assertThrows(IllegalStateException.class, () -> earlier.command("echo.Level", 1));

            String failure = assertThrows(AssertionError.class, () -> rig.send("echo.Attempt", false))
                    .getMessage();
            assertTrue(failure, failure.contains("echo.Refusing"));
        }
    }

    @Test
    public void letsATestCallAConnectorService() throws Exception {
        try (Rig rig =
                Rig.of(THERMAL).set("rate-groups.fast.members=[plant.tick]").startIn(context)) {
            rig.send("thermostat.Set_Point", 35);
            assertEquals(Optional.empty(), rig.system().telemetry("thermostat.Heater_On"));

            var tick = context.getServiceReferences(Tick.class, "(orrery.instance=thermostat)")
                    .iterator()
                    .next();
            context.getService(tick).tick(0, 0);
            rig.awaitValue("thermostat.Heater_On", true);
        }
    }
}
