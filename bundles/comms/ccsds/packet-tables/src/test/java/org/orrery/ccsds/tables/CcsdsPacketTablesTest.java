package org.orrery.ccsds.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.orrery.ccsds.SpacePacket;
import org.orrery.ccsds.TelemetryPacket;
import org.orrery.comms.Crc16;
import org.orrery.comms.LinkListener;
import org.orrery.component.Rate;
import org.orrery.connector.TelemetryReader;
import org.orrery.model.Rule;
import org.orrery.model.Type;
import org.orrery.packed.Bytes;
import org.orrery.packed.Packer;
import org.orrery.testkit.Allocations;
import org.orrery.testkit.Bench;

class CcsdsPacketTablesTest {
    private static final int LEVEL = 0x1000;
    private static final int MODE = 0x1001;

    private final Map<Integer, Bytes> stored = new HashMap<>();

    @Test
    void valuesLieSideBySideAndNoOffsetEverMoves() {
        var bench = startWithAPeer(table("a", 16, "1 s", "gauges.Mode", "gauges.total", "gauges.Level"));
        bench.clock().elapse(Duration.ofMillis(500));
        stored.putAll(Map.of(LEVEL, Bytes.ofHex("1234"), MODE, Bytes.ofHex("000461626364")));
        bench.clock().elapse(Duration.ofSeconds(1));
        stored.putAll(Map.of(LEVEL, Bytes.ofHex("123456"), MODE, Bytes.ofHex("000161")));
        bench.clock().elapse(Duration.ofSeconds(1));

        String total = "00".repeat(8);
        assertThat(sent(bench)).allMatch(packet -> Crc16.of(packet, packet.length()) == 0);
        assertThat(sent(bench))
                .map(packet -> packet.toString().substring(0, 60))
                .containsExactly(
                        "0810c0000019" + "0000000000000000" + "000000000000" + total + "0000",
                        "0810c0010019" + "0000000100000000" + "000461626364" + total + "1234",
                        "0810c0020019" + "0000000200000000" + "000161000000" + total + "0000");
    }

    @Test
    void eachTableKeepsItsOwnRate() {
        var bench = startWithAPeer(table("a", 16, "3 Hz", "gauges.Level"), table("b", 2046, "700 ms", "gauges.Level"));

        bench.clock().elapse(Duration.ofMillis(69_999));

        assertThat(sent(bench).stream().collect(Collectors.groupingBy(SpacePacket::apid, Collectors.counting())))
                .isEqualTo(Map.of(16, 210L, 2046, 100L));
    }

    @Test
    void aRateWithNoWholePeriodDoesNotDrift() {
        var cadence = new Cadence(16, Rate.hertz(3));
        for (int cycle = 0; cycle < 3 * 86_400; cycle++) {
            cadence.takeIfDue(cadence.dueNanos());
        }

        assertThat(cadence.dueNanos()).isEqualTo(Duration.ofDays(1).toNanos());
    }

    @Test
    void aStallIsNotMadeUpAndKeepsThePhase() {
        var bench = startWithAPeer(table("a", 16, "1 s", "gauges.Level"));

        bench.clock().advance(Duration.ofMillis(5500));
        bench.clock().elapse(Duration.ofMillis(499));
        assertThat(sent(bench)).hasSize(1);
        bench.clock().elapse(Duration.ofMillis(1));

        assertThat(sent(bench)).hasSize(2);
    }

    @Test
    void nothingIsSentWithoutAPeer() {
        var bench = startWithAPeer(table("a", 16, "1 s", "gauges.Level"));

        bench.input("link", LinkListener.class).linkChanged(false);
        bench.clock().elapse(Duration.ofSeconds(5));

        assertThat(sent(bench)).isEmpty();
    }

    @Test
    void aRefusedPacketIsCounted() {
        var bench = startWithAPeer(table("a", 16, "1 s", "gauges.Level"));

        bench.setRefusing("packets", true);
        bench.clock().elapse(Duration.ofMillis(1));

        assertThat(bench.telemetry("Dropped_Packets", Long.class)).containsExactly(0L, 1L);
    }

    @Test
    void anUnknownChannelIsRefusedWithASuggestion() {
        assertThatThrownBy(() -> startWithAPeer(table("a", 16, "1 s", "gauges.Levl")))
                .hasMessageContainingAll("gauges.Levl", "Did you mean gauges.Level?");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 15, 2047})
    void aReservedApidIsRefused(int apid) {
        assertThatThrownBy(() -> startWithAPeer(table("a", apid, "1 s"))).hasMessageContainingAll("16", "2046");
    }

    @Test
    void aRepeatedApidOrNameIsRefused() {
        assertThatThrownBy(() -> startWithAPeer(table("a", 16, "1 s"), table("b", 16, "1 s")))
                .hasMessageContaining("a and b both have the APID 16");
        assertThatThrownBy(() -> startWithAPeer(table("a", 16, "1 s"), table("A", 17, "1 s")))
                .hasMessageContaining("two packets are named A");
    }

    @Test
    void aPacketMayBeFullButNoMore() {
        String[] levels = Collections.nCopies(624, "gauges.Level").toArray(String[]::new);
        var bench = startWithAPeer(table("a", 16, "1 s", Arrays.copyOf(levels, 623)));
        bench.clock().elapse(Duration.ofMillis(1));

        assertThat(sent(bench).get(0).length()).isEqualTo(1262);
        assertThatThrownBy(() -> startWithAPeer(table("a", 16, "1 s", levels)))
                .hasMessageContaining("take 1248 bytes, and 1246 fit");
    }

    @Test
    void theDescriptorHasTheRulesByWhichAnAssemblyIsChecked() {
        Type packets = startWithAPeer()
                .self()
                .spec()
                .component()
                .settings()
                .fields()
                .get(0)
                .type();

        assertThat(((Type.Struct) ((Type.Sequence) packets).element())
                        .fields().stream().flatMap(field -> field.rule().stream()))
                .containsExactly(new Rule.Unique(), new Rule.Unique(), new Rule.ChannelNames(1246));
    }

    @Test
    void aRateAboveOneKilohertzIsRefused() {
        assertThatThrownBy(() -> startWithAPeer(table("a", 16, "2 kHz"))).hasMessageContaining("1 ms or more");
    }

    @Test
    void fillingATableAllocatesNothing() {
        var layout = new Layout(
                "a",
                List.of("gauges.Level", "gauges.Mode"),
                startWithAPeer().dictionary().channels());
        Bytes value = Bytes.ofHex("0000");
        Packer packet = new Packer(64);
        TelemetryReader store = (id, reader) -> {
            reader.write(0, id, value);
            return true;
        };

        assertThat(Allocations.of(() -> TelemetryPacket.write(packet, 16, 0, 0, layout.fill(store))))
                .isZero();
    }

    private static Map<String, Object> table(String name, int apid, String period, String... channels) {
        return Map.of("name", name, "apid", apid, "period", period, "channels", List.of(channels));
    }

    private Bench<?, ?> startWithAPeer(Object... tables) {
        var bench = Bench.of(CcsdsPacketTables.class, CcsdsPacketTables.Outputs.class)
                .peer("gauges", Gauges.class)
                .set("packets", List.of(tables))
                .bind("reader", TelemetryReader.class, (id, reader) -> {
                    if (stored.containsKey(id)) {
                        reader.write(0, id, stored.get(id));
                    }
                    return stored.containsKey(id);
                })
                .start();
        bench.input("link", LinkListener.class).linkChanged(true);
        return bench;
    }

    private static List<Bytes> sent(Bench<?, ?> bench) {
        return bench.calls("packets").stream().map(call -> (Bytes) call.get(0)).toList();
    }
}
