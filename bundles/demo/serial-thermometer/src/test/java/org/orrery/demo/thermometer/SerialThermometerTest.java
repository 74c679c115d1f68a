package org.orrery.demo.thermometer;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.orrery.connector.Tick;
import org.orrery.demo.connector.TemperatureSensor;
import org.orrery.packed.Bytes;
import org.orrery.runtime.platform.SteppedPeer;
import org.orrery.testkit.Allocations;
import org.orrery.testkit.Bench;

/** The test plays the thermometer. No port is opened, and the clock moves only when it is told to. */
class SerialThermometerTest {
    private final Bench<SerialThermometer, SerialThermometer.Outputs> bench = Bench.of(
                    SerialThermometer.class, SerialThermometer.Outputs.class)
            .set("device", "/dev/ttyUSB0")
            .start();
    private final SteppedPeer device = bench.peer();

    @BeforeEach
    void plugIn() {
        device.connect();
    }

    @Test
    void asksAtATickAndGivesOutTheAnswer() {
        tick();
        assertThat(device.take()).isEqualTo(bytes("T?\r\n"));
        assertThat(celsius()).isNaN();

        device.feed(bytes("-012.75\r\n"));

        assertThat(celsius()).isEqualTo(-12.75f);
        bench.clear();
        tick();
        bench.expect(out -> {
            out.stale(false);
            out.temperature(-12.75f);
            out.readingFresh(-12.75f);
            out.timeouts(0);
            out.badLines(0);
        });
    }

    @Test
    void joinsThePiecesOfALineEvenAcrossASwap() {
        device.feed(bytes("+020.00\r\n+02"));

        bench.swap();
        assertThat(celsius()).isEqualTo(20);

        device.feed(bytes("1.50\r\n"));
        assertThat(celsius()).isEqualTo(21.5f);
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "ERR\r\n", "+21.50\r\n", "+02x.50\r\n", "0021.50\r\n", "\u00ff\u0000+021.50\r\n"})
    void countsGarbageAndReadsOn(String garbage) {
        device.feed(bytes("+020.00\r\n" + garbage));
        assertThat(celsius()).isEqualTo(20);

        device.feed(bytes("+022.00\r\n"));
        tick();
        assertThat(celsius()).isEqualTo(22);
        assertThat(latest("Bad_Lines")).isEqualTo(1);
    }

    @Test
    void givesUpOnALineThatNeverEnds() {
        device.feed(bytes("+02"));
        bench.clock().elapse(Duration.ofMillis(500));

        device.feed(bytes("+022.00\r\n"));

        assertThat(celsius()).isEqualTo(22);
    }

    @Test
    void asksAgainOnlyAfterTheTimeoutAndSaysOnceThatNoAnswerComes() {
        tickFor(Duration.ofMillis(1600));

        assertThat(device.take()).isEqualTo(bytes("T?\r\n".repeat(4)));
        assertThat(latest("Timeouts")).isEqualTo(3);
        assertThat(bench.events("No_Answer")).hasSize(1);
    }

    @Test
    void aReadingGoesStaleWhetherOrNotTicksCome() {
        device.feed(bytes("+020.00\r\n"));
        tick();

        bench.clock().elapse(Duration.ofMillis(1999));
        assertThat(celsius()).isEqualTo(20);
        bench.clock().elapse(Duration.ofMillis(1));
        assertThat(celsius()).isNaN();

        tickFor(Duration.ofSeconds(5));
        assertThat(bench.events("Reading_Stale")).hasSize(1);
    }

    @Test
    void isStaleAsSoonAsTheDeviceHasGoneAndReadsAgainWhenItIsBack() {
        device.feed(bytes("+020.00\r\n"));
        tick();

        device.drop();
        assertThat(celsius()).isNaN();
        tickFor(Duration.ofSeconds(5));
        assertThat(latest("Timeouts")).isZero();

        device.take();
        device.connect();
        tick();
        assertThat(device.take()).isEqualTo(bytes("T?\r\n"));
        device.feed(bytes("+023.00\r\n"));
        assertThat(celsius()).isEqualTo(23);
    }

    @Test
    void allocatesNothing() {
        var quiet = Bench.of(SerialThermometer.class, SerialThermometer.Outputs.class)
                .set("device", "/dev/ttyUSB0")
                .leaveOpen("telemetry")
                .leaveOpen("events")
                .leaveOpen("time")
                .start();
        quiet.peer().connect();
        Tick tick = quiet.input("tick", Tick.class);
        SerialThermometer driver = quiet.component();
        Bytes answer = bytes("+021.50\r\n");

        assertThat(Allocations.of(() -> {
                    tick.tick(0, 0);
                    driver.received(answer, false);
                }))
                .isZero();
    }

    private void tick() {
        bench.input("tick", Tick.class).tick(0, 0);
    }

    /** At 10 Hz. */
    private void tickFor(Duration time) {
        for (long millis = 0; millis < time.toMillis(); millis += 100) {
            tick();
            bench.clock().elapse(Duration.ofMillis(100));
        }
    }

    private float celsius() {
        return bench.input("sensor", TemperatureSensor.class).celsius();
    }

    private long latest(String channel) {
        List<Long> values = bench.telemetry(channel, Long.class);
        return values.get(values.size() - 1);
    }

    private static Bytes bytes(String text) {
        return Bytes.of(text.getBytes(ISO_8859_1));
    }
}
