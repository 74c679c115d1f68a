package org.orrery.demo.plate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.orrery.connector.Tick;
import org.orrery.demo.connector.PowerSwitch;
import org.orrery.demo.connector.TemperatureSensor;
import org.orrery.packed.SysTime;
import org.orrery.testkit.Bench;
import org.orrery.testkit.BenchBuilder;

class HeatedPlateTest {
    private static final double JOULES_PER_KELVIN = 0.4 * 897;
    private static final double CONVECTIVE = 10 * 0.06;
    private static final double RADIATIVE = 0.85 * 5.670374419e-8 * 0.06;
    private static final double AMBIENT_KELVIN = 293.15;

    private static BenchBuilder<HeatedPlate, HeatedPlate.Outputs> plate() {
        return Bench.of(HeatedPlate.class, HeatedPlate.Outputs.class);
    }

    private static void heat(Bench<?, ?> bench, boolean on) {
        bench.input("heater", PowerSwitch.class).set(on);
    }

    /** Reads the sensor after each step, and gives the last reading. */
    private static double run(Bench<?, ?> bench, long seconds, long stepMillis) {
        TemperatureSensor sensor = bench.input("sensor", TemperatureSensor.class);
        double celsius = sensor.celsius();
        for (long millis = 0; millis < seconds * 1000; millis += stepMillis) {
            bench.clock().advance(Duration.ofMillis(stepMillis));
            celsius = sensor.celsius();
        }
        return celsius;
    }

    @Test
    void restsAtAmbientAndPublishesItsState() {
        var bench = plate().start();
        bench.clock().advance(Duration.ofHours(1));
        heat(bench, true);
        bench.input("tick", Tick.class).tick(0, 0);
        bench.expect(out -> {
            out.temperature(20);
            out.heaterPower(200);
            out.sensorError(0);
        });
    }

    @Test
    void aStuckSensorKeepsItsReadingUntilItIsFreed() {
        var bench = plate().start();
        heat(bench, true);
        bench.command("Stick_Sensor", true);
        bench.swap();
        assertThat(run(bench, 2, 100)).isEqualTo(20);
        bench.input("tick", Tick.class).tick(0, 0);
        assertThat(bench.telemetry("Sensor_Error", Float.class).get(0)).isLessThan(-1);

        bench.command("Stick_Sensor", false);
        assertThat(run(bench, 0, 100)).isGreaterThan(21);
    }

    @Test
    void aHeaterWhoseSupplyIsCutStaysColdHoweverItIsSwitched() {
        var bench = plate().start();
        heat(bench, true);
        bench.command("Cut_Heater", true);
        heat(bench, true);
        bench.swap();
        assertThat(run(bench, 10, 100)).isEqualTo(20);

        bench.command("Cut_Heater", false);
        assertThat(run(bench, 2, 100)).isGreaterThan(21);
    }

    @Test
    void warmsVisiblyAtOnceAndReaches35InAboutHalfAMinute() {
        var bench = plate().set("mass-kg", 0.4).start();
        heat(bench, true);
        assertThat(run(bench, 2, 10)).isGreaterThan(21);
        assertThat(run(bench, 23, 10)).isLessThan(35);
        assertThat(run(bench, 5, 10)).isGreaterThan(35);
    }

    @ParameterizedTest
    @ValueSource(longs = {10, 1000, 300_000})
    void withoutRadiationItFollowsNewtonsLawOfCoolingAtAnyRate(long stepMillis) {
        var bench = plate().set("emissivity", 0.0).start();
        double decay = Math.exp(-300 * CONVECTIVE / JOULES_PER_KELVIN);
        double rise = 200 / CONVECTIVE * (1 - decay);
        heat(bench, true);
        assertThat(run(bench, 300, stepMillis)).isCloseTo(20 + rise, within(1e-4));
        heat(bench, false);
        assertThat(run(bench, 300, stepMillis)).isCloseTo(20 + rise * decay, within(1e-4));
    }

    /** With radiation alone, t = C / (2 k Te^3) * (atanh(T / Te) + atan(T / Te)) + constant, where Te is the end state. */
    @ParameterizedTest
    @ValueSource(longs = {10, 1000, 600_000})
    void inAVacuumItFollowsTheClosedFormForRadiationAtAnyRate(long stepMillis) {
        var bench = plate().set("convection", 0.0).start();
        heat(bench, true);
        double kelvin = run(bench, 600, stepMillis) + 273.15;
        assertThat(secondsToReach(kelvin) - secondsToReach(AMBIENT_KELVIN)).isCloseTo(600, within(0.01));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.01, 0.4, 1000})
    void afterAStallOfAYearItsLossesBalanceTheHeater(double massKg) {
        var bench = plate().set("mass-kg", massKg).start();
        long year = Duration.ofDays(365).toSeconds();
        heat(bench, true);
        double kelvin = run(bench, year, year * 1000) + 273.15;
        assertThat(CONVECTIVE * (kelvin - AMBIENT_KELVIN)
                        + RADIATIVE * (Math.pow(kelvin, 4) - Math.pow(AMBIENT_KELVIN, 4)))
                .isCloseTo(200, within(1e-3));
    }

    @Test
    void settingTheTimeDoesNotHeatIt() {
        var bench = plate().start();
        heat(bench, true);
        bench.clock().setTime(Duration.ofDays(4).toSeconds() * SysTime.SECOND);
        assertThat(run(bench, 0, 1)).isEqualTo(20);
    }

    @Test
    void refusesAPlateThatCouldNeverCool() {
        assertThatThrownBy(() ->
                        plate().set("convection", 0.0).set("emissivity", 0.0).start())
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("Raise convection or emissivity");
    }

    @Test
    void goesOnWarmingThroughASwapAsIfThereWereNone() {
        var swapped = plate().start();
        var untouched = plate().start();
        for (var bench : List.of(swapped, untouched)) {
            heat(bench, true);
            bench.clock().advance(Duration.ofSeconds(10));
        }
        swapped.swap();
        assertThat(run(swapped, 5, 100)).isGreaterThan(25).isEqualTo(run(untouched, 5, 100));
    }

    @Test
    void aSwapBetweenTwoReadingsChangesNoBitOfTheNext() {
        var swapped = plate().set("mass-kg", 0.01).start();
        var untouched = plate().set("mass-kg", 0.01).start();
        for (var bench : List.of(swapped, untouched)) {
            heat(bench, true);
            bench.clock().advance(Duration.ofMillis(50));
        }
        swapped.swap();
        List.of(swapped, untouched).forEach(bench -> bench.clock().advance(Duration.ofMillis(50)));
        assertThat(run(swapped, 0, 100)).isGreaterThan(21).isEqualTo(run(untouched, 0, 100));
    }

    @Test
    void aHeaterThatIsOnTakesANewPowerAndThePlateKeepsItsTemperature() {
        var bench = plate().start();
        heat(bench, true);
        float before = (float) run(bench, 10, 100);
        bench.swap(next -> next.set("heater-watts", 50.0).set("ambient-celsius", 0.0));
        bench.input("tick", Tick.class).tick(0, 0);
        bench.expect(out -> {
            out.temperature(before);
            out.heaterPower(50);
            out.sensorError(0);
        });
    }

    private static double secondsToReach(double kelvin) {
        double end = Math.pow(200 / RADIATIVE + Math.pow(AMBIENT_KELVIN, 4), 0.25);
        double x = kelvin / end;
        return JOULES_PER_KELVIN
                / (2 * RADIATIVE * Math.pow(end, 3))
                * (Math.log((1 + x) / (1 - x)) / 2 + Math.atan(x));
    }
}
