package org.orrery.itests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.Test;
import org.orrery.itests.workshop.Draft;
import org.orrery.itests.workshop.SigningKey;

/** A day on the demo, in which everything is done and seen over a ground link. */
public class OperationsIT extends OnFelix {
    private static final Path THERMOSTAT =
            Path.of("../../bundles/demo/thermostat/src/main/java/org/orrery/demo/thermostat/Thermostat.java");
    private static final String WARM_UP = """
            R00:00:00 thermostat.Set_Point 21
            wait until thermostat.Temperature above 20.5 within 1 min
            """;

    private final SigningKey key = SigningKey.named("trusted");

    @Test
    public void runsASequenceSavesAParameterSafesTheHeaterAndKeepsACorrectedThermostat() throws Exception {
        byte[] corrected = key.sign(thermostatThatDistrustsAFrozenReading().jar());

        Operator system = startTheDemo();
        try (FprimeGround ground = new FprimeGround(system)) {
            ground.upload("warm-up.seq", WARM_UP.getBytes(UTF_8));
            ground.order("sequencer.Run", "warm-up.seq");
            assertThat(ground.awaitEvent("thermostat.Set_Point_Changed").getFloat())
                    .isEqualTo(21);
            ground.awaitEvent("sequencer.Sequence_Completed");

            ground.order("thermostat.Sensor_Offset_Prm_Set", 1.5f);
            ground.order("parameters.Save");

            ground.order("plant.Stick_Sensor", true);
            ground.order("thermostat.Set_Point", 60f);
            assertThat(FprimeGround.text(ground.awaitEvent("faults.Rule_Tripped")))
                    .isEqualTo("heater-safe");
            assertThat(FprimeGround.text(ground.awaitEvent("faults.Response_Done")))
                    .isEqualTo("heater-safe");
            ground.awaitSample("plant.Heater_Power", watts -> watts.getFloat() == 0);
            ground.awaitSample("thermostat.Heater_On", on -> on.get() != 0);

            ground.upload("thermostat.jar", corrected);
            ground.order("updater.Swap", "thermostat.jar");
            ground.awaitEvent("thermostat.Sensor_Lost");
            ground.order("updater.Confirm");
            ground.order("files.Remove", "thermostat.jar");
        }
        assertThat(system.system().stop()).isEmpty();

        try (FprimeGround ground = new FprimeGround(startTheDemo())) {
            ground.order("parameters.Dump", "now.txt");
            assertThat(new String(ground.download("now.txt"), UTF_8))
                    .contains("thermostat.Sensor_Offset: f32 = 1.5 degC");

            ground.order("plant.Stick_Sensor", true);
            ground.order("thermostat.Set_Point", 60f);
            ground.awaitEvent("thermostat.Sensor_Lost");
        }
    }

    private Operator startTheDemo() throws Exception {
        return startDemo("updater.trusted-keys=['" + key.fingerprint() + "']");
    }

    /** The demo's own takes a stuck sensor at its word, and never says that it is lost. */
    private static Draft thermostatThatDistrustsAFrozenReading() throws IOException {
        return new Draft(
                        "org.orrery.thermostat",
                        Map.of("Thermostat.java", Files.readString(THERMOSTAT)),
                        List.of(),
                        Map.of())
                .using(HOME.resolve("bundles/orrery-demo-connectors.jar"))
                .adding("private float lastCelsius; private int repeats;")
                .replacing("boolean works =", """
                        repeats = celsius != lastCelsius ? 0 : heating ? repeats + 1 : repeats;
                        lastCelsius = celsius;
                        boolean works = repeats < 5 &&
                        """);
    }
}
