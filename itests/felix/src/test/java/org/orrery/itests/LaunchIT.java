package org.orrery.itests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.junit.Test;
import org.orrery.component.InstanceView;
import org.orrery.connector.CommandOutcome;
import org.orrery.launch.LaunchException;
import org.osgi.framework.Constants;

/** Starts that fail, and what they leave behind. */
public class LaunchIT extends OnFelix {
    @Test
    public void refusesAFaultyAssemblyWithItsFileAndLine() {
        assertThatThrownBy(() -> start("instances:\n  clerk: {type: Clark}\n"))
                .isInstanceOf(LaunchException.class)
                .hasMessageContainingAll("test.yaml:5", "Did you mean Clerk?");
    }

    @Test
    public void namesEveryInstanceThatCannotBeConstructedAndLeavesNothingBehind() throws Exception {
        int bundles = context.getBundles().length;
        assertThatThrownBy(() -> start("""
                        instances:
                          one: {type: Clerk, config: {refuses: true}}
                          two: {type: Clerk, config: {refuses: true}}
                        """)).hasMessage("""
                        one could not be constructed: it was told to refuse
                        two could not be constructed: it was told to refuse""");
        assertThat(context.getBundles()).hasSize(bundles);
        assertThat(start("").command("router.Noop")).isEqualTo(CommandOutcome.SUCCESS);
    }

    @Test
    public void refusesToRunAnInstanceThatCouldNotBeSetUp() {
        assertThatThrownBy(() -> start("instances:\n  one: {type: Clerk, config: {stumbles: true}}\n"))
                .hasMessageStartingWith(
                        "one could not be set up: IllegalStateException: it was told to stumble (Clerk.java:");
    }

    @Test
    public void tearsAnInstanceDownBeforeThoseThatItIsWiredTo() throws Exception {
        Operator operator = start("""
                instances:
                  thermostat: {type: Thermostat}
                  plant: {type: HeatedPlate}
                connections: [thermostat.sensor -> plant.sensor, thermostat.heater -> plant.heater]
                """);
        InstanceView thermostat = operator.instance("thermostat");
        operator.system().stop();
        assertThat(thermostat.refusedSends())
                .as("it switches the heater off as it goes")
                .isZero();
    }

    @Test
    public void warnsOfAComponentThatIsInNoRateGroup() throws Exception {
        start("instances:\n  idle: {type: Laggard}\n");
        assertThat(console.toString(StandardCharsets.UTF_8).lines().filter(line -> line.startsWith("Warning")))
                .singleElement()
                .asString()
                .contains("idle.tick has no sender");
    }

    @Test
    public void namesThePackageThatABundleLacks() throws Exception {
        Manifest manifest = new Manifest();
        Attributes headers = manifest.getMainAttributes();
        headers.put(Attributes.Name.MANIFEST_VERSION, "1.0");
        headers.putValue(Constants.BUNDLE_MANIFESTVERSION, "2");
        headers.putValue(Constants.BUNDLE_SYMBOLICNAME, "needy");
        headers.putValue(Constants.IMPORT_PACKAGE, "com.example.absent");
        Path jar = folder.getRoot().toPath().resolve("needy.jar");
        new JarOutputStream(Files.newOutputStream(jar), manifest).close();
        assertThatThrownBy(() -> start("", jar))
                .isInstanceOf(LaunchException.class)
                .hasMessageContainingAll("needy.jar", "com.example.absent");
    }

    @Test
    public void runsOneSystemAtATime() throws Exception {
        Operator first = start("");
        assertThatThrownBy(() -> start("")).hasMessage("test is running in this framework. Stop it first");
        assertThat(first.command("router.Noop")).isEqualTo(CommandOutcome.SUCCESS);
    }
}
