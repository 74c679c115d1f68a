package org.orrery.ccsds.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.orrery.ccsds.SpacePacket;
import org.orrery.comms.ComSink;
import org.orrery.comms.LinkListener;
import org.orrery.connector.TelemetryReader;
import org.orrery.packed.Bytes;
import org.orrery.packed.SysTime;
import org.orrery.packed.Unpacker;
import org.orrery.testkit.Bench;

/** Tables that are swapped, and given other settings. */
class SwapTest {
    private final List<Bytes> sent = new ArrayList<>();
    private final Bench<CcsdsPacketTables, CcsdsPacketTables.Outputs> bench = Bench.of(
                    CcsdsPacketTables.class, CcsdsPacketTables.Outputs.class)
            .peer("gauges", Gauges.class)
            .bindUnrecorded("packets", ComSink.class, (packet, unused) -> sent.add(packet.copy()))
            .bindUnrecorded("reader", TelemetryReader.class, (id, reader) -> false)
            .start();
    private final LinkListener link = bench.input("link", LinkListener.class);

    @Test
    void countsPacketsWithoutAGapAcrossTheirWrapWithSwapsInBetween() {
        link.linkChanged(true);
        apply(table(16, "1 ms"));
        elapse(16_380);
        for (int swaps = 0; swaps < 9; swaps++) {
            bench.swap();
            elapse(1);
        }

        assertThat(sent)
                .map(packet -> packet.u16(2))
                .isEqualTo(IntStream.range(0, 16_390)
                        .mapToObj(number -> 0xC000 + number % 16_384)
                        .toList());
    }

    @Test
    void keepsATablesPhaseAndCountByItsApidAndStartsTheOthersAtOnce() {
        apply(table(16, "1 s"), table(17, "1 h"), table(18, "1 s"));
        link.linkChanged(true);
        elapse(400);
        sent.clear();

        apply(table(19, "1 h"), table(17, "500 ms"), table(16, "1 s"), table(20, "1 h"));

        elapse(600);
        assertThat(sent)
                .map(packet -> SpacePacket.apid(packet) + " #" + SpacePacket.sequenceCount(packet) + " at "
                        + Math.round(1000
                                * SysTime.toSeconds(new Unpacker()
                                        .reset(new Bytes().wrap(packet, 6, 8))
                                        .i64())))
                .containsExactly("19 #0 at 400", "17 #1 at 400", "20 #0 at 400", "17 #2 at 900", "16 #1 at 1000");
    }

    @Test
    void sendsNothingWithoutAPeerOrATable() {
        apply(table(16, "1 s"));
        elapse(2000);
        link.linkChanged(true);
        apply();
        elapse(2000);

        assertThat(sent).isEmpty();
    }

    @Test
    void refusesADictionaryThatLacksAChannelOfATable() {
        apply(table(16, "1 s"));

        assertThatThrownBy(() -> bench.swap(next -> next.withoutPeer("gauges")))
                .hasMessageContaining("lists gauges.Level, which is not a channel");
    }

    private void apply(Object... tables) {
        bench.swap(next -> next.set("packets", List.of(tables)));
    }

    private void elapse(int millis) {
        bench.clock().elapse(Duration.ofMillis(millis));
    }

    private static Map<String, Object> table(int apid, String period) {
        return Map.of("name", "table" + apid, "apid", apid, "period", period, "channels", List.of("gauges.Level"));
    }
}
