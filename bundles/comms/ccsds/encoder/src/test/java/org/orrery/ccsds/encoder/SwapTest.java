package org.orrery.ccsds.encoder;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.orrery.comms.ComSink;
import org.orrery.comms.LinkListener;
import org.orrery.comms.UplinkListener;
import org.orrery.comms.UplinkStage;
import org.orrery.connector.TelemetryReader;
import org.orrery.connector.Tick;
import org.orrery.model.Entry;
import org.orrery.packed.Bytes;
import org.orrery.testkit.Bench;
import org.orrery.testkit.BenchBuilder;

/** An encoder that is swapped, with the same dictionary or another. Every channel has a value. */
class SwapTest {
    private final List<Bytes> progress = new ArrayList<>();
    private final List<Integer> channels = new ArrayList<>();
    private final BenchBuilder<CcsdsEncoder, CcsdsEncoder.Outputs> builder = Bench.of(
                    CcsdsEncoder.class, CcsdsEncoder.Outputs.class)
            .set("snapshot-ticks", 1)
            .bindUnrecorded("progressPackets", ComSink.class, (packet, unused) -> progress.add(packet.copy()))
            .bind("telemetryPackets", ComSink.class, (packet, unused) -> channels.add(packet.u16(22)))
            .bind("reader", TelemetryReader.class, (id, reader) -> {
                reader.write(0, id, Bytes.ofHex("07"));
                return true;
            });

    @Test
    void countsPacketsWithoutAGapAcrossTheirWrapWithSwapsInBetween() {
        var bench = builder.start();
        UplinkListener input = bench.input("progress", UplinkListener.class);
        for (int number = 0; number < 16_400; number++) {
            if (Math.abs(number - 16_384) < 3) {
                bench.swap();
            }
            input.progress(0, 0, UplinkStage.SUCCESS);
        }

        assertThat(progress)
                .map(packet -> packet.u16(2))
                .isEqualTo(IntStream.range(0, 16_400)
                        .mapToObj(number -> 0xC000 + number % 16_384)
                        .toList());
    }

    @Test
    void sendsEachChannelOnceThoughOthersLeaveTheDictionaryInMidSnapshot() {
        IntStream.range(0, 8).forEach(number -> builder.peer("gauges" + number, Gauges.class));
        var bench = connect();
        List<Integer> all = ids(bench);
        assertThat(channels).hasSize(64);

        bench.swap(next -> next.withoutPeer("gauges0").withoutPeer("gauges1"));

        bench.clock().elapse(Duration.ofSeconds(1));
        assertThat(channels).isEqualTo(all);
    }

    @Test
    void goesOnRepeatingItsSnapshotWhenTheDictionaryGrowsOrShrinks() {
        var bench = connect();

        bench.swap(next -> next.peer("gauges", Gauges.class));
        assertRepeats(bench);
        bench.swap(next -> next.withoutPeer("gauges"));
        assertRepeats(bench);
    }

    private Bench<CcsdsEncoder, CcsdsEncoder.Outputs> connect() {
        var bench = builder.start();
        bench.input("link", LinkListener.class).linkChanged(true);
        bench.clock().elapse(Duration.ZERO);
        return bench;
    }

    private void assertRepeats(Bench<?, ?> bench) {
        channels.clear();
        bench.input("tick", Tick.class).tick(0, 0);
        bench.clock().elapse(Duration.ZERO);
        assertThat(channels).isEqualTo(ids(bench));
    }

    private static List<Integer> ids(Bench<?, ?> bench) {
        return bench.dictionary().channels().all().stream().map(Entry::id).toList();
    }
}
