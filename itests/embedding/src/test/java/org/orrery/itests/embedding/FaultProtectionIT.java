package org.orrery.itests.embedding;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.orrery.itests.workshop.Specimens.HOARDER;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.orrery.itests.workshop.Draft;
import org.orrery.launch.Outcome;
import org.orrery.rig.Rig;

/** The feature in a whole system, with the real router, logger, watchdog and launcher. */
class FaultProtectionIT {
    private static final String ASSEMBLY = """
            name: guarded
            features: [fault-protection]
            bundles: ['%s']
            rate-groups:
              fast: {rate: 50 Hz, members: [plant, thermostat]}
              slow: {rate: 10 Hz, members: [it.beat], watchdog: {limit: 1 h, action: Error_Fault}}
            instances:
              plant: {type: HeatedPlate, config: {mass-kg: 0.1}}
              thermostat: {type: Thermostat}
              it: {type: Hoarder}
              arming: {config: {commands: [plant.Cut_Heater], time-limit: 1 h}}
              supervisor: {config: {restart: [{instance: it, faults: 2, within: 1 h}]}}
              faults:
                config:
                  rules:
                    - name: heater-safe
                      limits: [{channel: plant.Sensor_Error outside -1 to 1}]
                      send: [arming.Arm plant.Cut_Heater, plant.Cut_Heater true]
                      timeout: 1 h
                    - {name: late, watchdog: slow}
                    - {name: fatal, fatal: true}
                    - {name: hung, unresponsive: [{instances: slow, after: 200 ms}], enabled: false}
                    - {name: unused, send: it.Collect}
            connections:
              - thermostat.sensor -> plant.sensor
              - thermostat.heater -> plant.heater
            """;

    private static final Draft WAYWARD = HOARDER.addingOutputs("""
                    @Event(severity = Severity.ACTIVITY_LO, format = "Hanging")
                    void hanging();
                    """).adding("""
                    private final java.util.concurrent.Semaphore released = new java.util.concurrent.Semaphore(0);
                    private volatile boolean hangs;

                    @Input(type = Tick.class, kind = SYNC)
                    void beat(long time, int count) {
                        if (hangs) {
                            out.hanging();
                            released.acquireUninterruptibly();
                        }
                    }

                    @Command(kind = SYNC)
                    void hang(boolean on) {
                        hangs = on;
                        released.release(on ? 0 : 1);
                    }
                    """);

    @TempDir
    Path folder;

    private Rig start() throws IOException {
        return Rig.of(Files.writeString(folder.resolve("guarded.yaml"), ASSEMBLY.formatted(WAYWARD.jar())))
                .start();
    }

    @Test
    void aStuckSensorGetsTheHeaterCutAndOnlyAnArmedCommandRestoresIt() throws IOException {
        try (Rig rig = start()) {
            rig.send("plant.Stick_Sensor", true);
            rig.send("thermostat.Set_Point", 35);
            rig.awaitEvent("faults.Response_Done", "heater-safe");
            rig.awaitValue("plant.Heater_Power", 0);
            rig.awaitValue("thermostat.Heater_On", true);

            rig.sendExpecting(Outcome.FAILURE, "plant.Cut_Heater", false);
            rig.send("arming.Arm", "plant.Cut_Heater");
            rig.send("plant.Cut_Heater", false);
            rig.awaitValue("plant.Heater_Power", 200);
        }
    }

    @Test
    void aGroupThatHangsTripsThePingTheWatchdogAndAFatal() throws IOException {
        try (Rig rig = start()) {
            rig.send("it.Hang", true);
            rig.awaitEvent("it.Hanging");
            rig.send("faults.Enable", "hung");
            rig.awaitEvent("faults.Rule_Tripped", "hung", "slow is unresponsive");
            rig.send("watchdog.Set_Limit", "slow", 1);
            rig.awaitEvent("faults.Rule_Tripped", "late", "slow has not petted the watchdog");
            rig.awaitEvent("faults.Rule_Tripped", "fatal", "watchdog.Pet_Fault");
            rig.awaitEvent("watchdog.Pet_Fault");
            rig.send("watchdog.Disable_Checks");
            rig.send("it.Hang", false);
            rig.awaitEvent("faults.Symptom_Gone", "hung", "slow is unresponsive");
        }
    }

    @Test
    void aComponentThatKeepsThrowingIsRestartedAndASwapCannotBreakARule() throws IOException {
        try (Rig rig = start()) {
            for (int fault = 0; fault < 2; fault++) {
                rig.sendExpecting(Outcome.FAILURE, "it.Fail");
                rig.awaitEvent("reporter.Handler_Failed");
            }
            rig.awaitEvent("supervisor.Restarting_By_Rule", "it", 1, 3);
            rig.awaitEvent("reporter.Restarted", "it");

            Path renamed = WAYWARD.replacing("void collect()", "void gather()").jar();
            assertThatThrownBy(() -> rig.swap(renamed))
                    .hasMessageContaining("guarded.yaml:23: faults.rules[4].send: it.Collect is not a command.");
        }
    }
}
