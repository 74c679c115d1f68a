package org.orrery.demo.thermostat;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.orrery.component.CommandStatus;
import org.orrery.connector.CommandSink;
import org.orrery.connector.Tick;
import org.orrery.demo.connector.PowerSwitch;
import org.orrery.demo.connector.TemperatureSensor;
import org.orrery.packed.Packer;
import org.orrery.testkit.Bench;

class ThermostatTest {
    private float celsius;
    private boolean heaterOn;
    private final Bench<Thermostat, Thermostat.Outputs> bench = Bench.of(Thermostat.class, Thermostat.Outputs.class)
            .bind("sensor", TemperatureSensor.class, () -> celsius)
            .bind("heater", PowerSwitch.class, on -> heaterOn = on)
            .start();

    private boolean heatsAt(float reading) {
        celsius = reading;
        bench.input("tick", Tick.class).tick(0, 0);
        return heaterOn;
    }

    @Test
    void heatsAColdPlateAndPublishesWhatItDoes() {
        heatsAt(18);
        bench.expect(out -> {
            out.heater().set(true);
            out.heaterOn(true);
            out.setPoint(20);
            out.temperature(18);
        });
    }

    @Test
    void leavesTheHeaterAsItIsWithinTheBand() {
        assertThat(Stream.of(20f, 19.8f, 19.7f, 20.2f, 20.3f, 19.8f).map(this::heatsAt))
                .containsExactly(false, false, true, true, false, false);
    }

    @Test
    void followsANewSetPoint() {
        assertThat(bench.command("Set_Point", 35)).isEqualTo(CommandStatus.SUCCESS);
        bench.expect(out -> out.setPointChanged(35));
        assertThat(heatsAt(30)).isTrue();
    }

    @ParameterizedTest
    @ValueSource(floats = {85.1f, -40.1f, Float.NaN})
    void refusesASetPointOutOfRange(float setPoint) {
        bench.input("commands", CommandSink.class)
                .command(1, 1, new Packer(4).f32(setPoint).packed());
        assertThat(bench.takeIncidents()).hasSize(1);
        bench.expect((out, responses) -> responses.respond(1, 0, 1, CommandStatus.VALIDATION_ERROR));
    }

    @Test
    void keepsTheHeaterOffWhileTheSensorIsAwayAndSaysSoOnce() {
        heatsAt(10);
        bench.unbind("sensor");
        assertThat(heatsAt(10)).isFalse();
        assertThat(heatsAt(10)).isFalse();
        bench.bind("sensor");
        assertThat(heatsAt(10)).isTrue();
        assertThat(bench.events("Sensor_Lost")).hasSize(1);
        assertThat(bench.events("Sensor_Restored")).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(floats = {Float.NaN, Float.NEGATIVE_INFINITY})
    void takesAReadingThatIsNoTemperatureForALostSensor(float reading) {
        heatsAt(10);
        assertThat(heatsAt(reading)).isFalse();
        assertThat(bench.events("Sensor_Lost")).hasSize(1);
    }

    @Test
    void correctsEachReadingByItsOffset() {
        bench.setParameter("Sensor_Offset", 3);

        assertThat(heatsAt(18)).isFalse();
        assertThat(bench.telemetry("Temperature", Float.class)).containsExactly(21f);
    }

    @Test
    void takesAReadingOutsideItsLimitsForALostSensor() {
        bench.setParameters(Map.of("Lowest_Reading", 5, "Highest_Reading", 15));

        assertThat(Stream.of(4f, 10f, 16f).map(this::heatsAt)).containsExactly(false, true, false);
        assertThat(bench.events("Sensor_Lost")).hasSize(2);
        assertThatThrownBy(() -> bench.setParameter("Lowest_Reading", 15)).hasMessageContaining("must be below");
    }

    @Test
    void switchesTheHeaterOffAtTearDown() {
        assertThat(heatsAt(10)).isTrue();
        bench.stop();
        assertThat(heaterOn).isFalse();
    }

    @Test
    void leavesTheHeaterAloneInASwapAndKeepsItsSetPoint() {
        bench.command("Set_Point", 35);
        heatsAt(30);
        bench.clear();

        bench.swap(next -> next.set("hysteresis-celsius", 4f));

        bench.expectNothing();
        assertThat(Stream.of(36.5f, 37.5f).map(this::heatsAt)).containsExactly(true, false);
    }
}
