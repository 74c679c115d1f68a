package org.orrery.ccsds.cfdp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.orrery.ccsds.cfdp.Wire.content;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.orrery.component.CommandStatus;
import org.orrery.connector.Tick;
import org.orrery.file.FileException;
import org.orrery.testkit.Allocations;

class IntakeTest {
    private final Link link = new Link();
    private final byte[] file = content(300_000);

    @Test
    void holdsBackTwoLargeFilesForASlowDiskAndLosesNothing() throws FileException {
        List<String> pdus = new ArrayList<>(Wire.up(1, false).whole("a", file, 1200));
        pdus.addAll(Wire.up(2, false).whole("b", file, 1200));

        for (String pdu : pdus) {
            while (!link.flowing) {
                assertThat(link.bench.dispatch(1)).isOne();
                link.bench.clock().advance(Duration.ofMillis(50));
                link.tick();
            }
            link.offer(pdu);
        }
        link.bench.swap();
        link.bench.drain();

        assertThat(link.file("a")).isEqualTo(file);
        assertThat(link.file("b")).isEqualTo(file);
        assertThat(link.count("Flow_Stops")).isGreaterThan(1);
        assertThat(link.count("Pdus_Dropped")).isZero();
        assertThat(link.flowing).isTrue();
    }

    @Test
    void letsCommandsThroughAndFailsTheFileWhenTheDiskIsStuck() {
        List<String> pdus = Wire.up(1, false).whole("a", file, 1200);
        pdus.subList(0, 70).forEach(link::offer);
        link.bench.clock().advance(Duration.ofSeconds(4));
        link.tick();
        assertThat(link.flowing).isFalse();

        link.bench.clock().advance(Duration.ofSeconds(1));
        link.tick();
        pdus.subList(70, pdus.size()).forEach(link::offer);

        assertThat(link.flowing).isTrue();
        assertThat(link.bench.events("Disk_Too_Slow")).hasSize(1);
        assertThat(link.count("Pdus_Dropped")).isPositive();
        assertThat(link.bench.command("Cancel", "a")).isEqualTo(CommandStatus.SUCCESS);
        assertThat(link.bench.disk().paths()).isEmpty();
        pdus.subList(0, 70).forEach(link::offer);
        assertThat(link.flowing).isFalse();
    }

    @Test
    void letsTheFlowGoWhenItStopsAndRepeatsAHoldToALateReceiver() {
        Wire.up(1, false).whole("a", file, 1200).subList(0, 70).forEach(link::offer);
        link.bench.unbind("flow");
        link.flowing = true;
        link.bench.bind("flow");
        assertThat(link.flowing).isFalse();

        link.bench.stop();

        assertThat(link.flowing).isTrue();
    }

    @Test
    void isQuietAndAllocatesNothingWhenIdle() {
        link.bench.clear();
        Tick tick = link.bench.input("tick", Tick.class);

        assertThat(Allocations.of(() -> tick.tick(0, 0))).isZero();
        link.elapse(3600).bench.expectNothing();
    }
}
