package org.orrery.ccsds.encoder;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.orrery.comms.Backlog;
import org.orrery.comms.BufferSink;
import org.orrery.comms.ComSink;
import org.orrery.comms.Crc16;
import org.orrery.comms.LinkListener;
import org.orrery.comms.PlaybackSink;
import org.orrery.comms.UplinkListener;
import org.orrery.comms.UplinkStage;
import org.orrery.connector.TelemetryReader;
import org.orrery.connector.Tick;
import org.orrery.packed.Bytes;
import org.orrery.packed.SysTime;
import org.orrery.testkit.Allocations;
import org.orrery.testkit.Bench;
import org.orrery.testkit.BenchBuffers;
import org.orrery.testkit.BenchBuilder;

class CcsdsEncoderTest {
    private static final String TIME = "0102030480000000";
    private static final Bytes EVENT = Bytes.ofHex(TIME + "0102" + "02" + "beef");
    private static final Bytes VALUE = Bytes.ofHex(TIME + "0203" + "01" + "07");
    private static final List<String> PACKETS =
            List.of("progressPackets", "eventPackets", "telemetryPackets", "errorPackets");

    private final BenchBuffers pool = new BenchBuffers();
    private final Map<Integer, Bytes> stored = new HashMap<>();
    private final BenchBuilder<CcsdsEncoder, CcsdsEncoder.Outputs> builder = Bench.of(
                    CcsdsEncoder.class, CcsdsEncoder.Outputs.class)
            .pool(pool)
            .time(SysTime.of(10, 55))
            .bind("deallocate", BufferSink.class, pool::deallocate)
            .bind("reader", TelemetryReader.class, (id, reader) -> {
                if (stored.containsKey(id)) {
                    reader.write(SysTime.of(7, 0), id, stored.get(id));
                }
                return stored.containsKey(id);
            });

    @AfterEach
    void everyBufferIsBack() {
        pool.assertNoneOutstanding();
    }

    @Test
    void queuesEventsOnlyForAPeerIfItIsNotToKeepThem() {
        var bench = builder.set("keep-events", false).start();
        for (boolean up : new boolean[] {false, true, false}) {
            bench.input("link", LinkListener.class).linkChanged(up);
            bench.input("eventBuffers", BufferSink.class).buffer(pool.lend(EVENT));
        }

        assertThat(sent(bench, "eventPackets")).containsExactly("0802c0000016" + TIME + EVENT);
    }

    @Test
    void losesNoBufferWhileTheManagerIsAway() {
        var bench = builder.start();
        bench.unbind("deallocate");
        bench.input("eventBuffers", BufferSink.class).buffer(pool.lend(EVENT));
        pool.assertNoneOutstanding();
    }

    @Test
    void anEventLeavesAtOnceUnderItsOwnTimeEvenWithNoPeer() {
        var bench = builder.start();

        bench.input("eventBuffers", BufferSink.class).buffer(pool.lend(EVENT));

        assertThat(sent(bench, "eventPackets")).containsExactly("0802c0000016" + TIME + EVENT);
    }

    @Test
    void telemetryFlowsOnlyWhileThereIsAPeer() {
        var bench = builder.start();
        for (boolean up : new boolean[] {false, true, false, true}) {
            bench.input("link", LinkListener.class).linkChanged(up);
            bench.input("telemetryBuffers", BufferSink.class).buffer(pool.lend(VALUE));
        }

        assertThat(sent(bench, "telemetryPackets"))
                .containsExactly("0801c0000015" + TIME + VALUE, "0801c0010015" + TIME + VALUE);
    }

    @Test
    void playsBackUnderTheOriginalTimeAndOnlyToAPeer() {
        var bench = builder.bind("queue", Backlog.class, () -> 3).start();
        PlaybackSink playback = bench.input("playback", PlaybackSink.class);

        for (boolean up : new boolean[] {false, true}) {
            bench.input("link", LinkListener.class).linkChanged(up);
            assertThat(bench.input("backlog", Backlog.class).waiting()).isEqualTo(up ? 3 : Backlog.NO_PEER);
            playback.play(true, 0x0102030480000000L, 0x0102, Bytes.ofHex("beef"));
            playback.play(false, 0x0102030480000000L, 0x0203, Bytes.ofHex("07"));
        }

        assertThat(sent(bench, "eventPackets")).containsExactly("0802c0000016" + TIME + EVENT);
        assertThat(sent(bench, "telemetryPackets")).containsExactly("0801c0000015" + TIME + VALUE);
    }

    @Test
    void progressHasTheSequenceCountTheIdAndTheStage() {
        var bench = builder.start();

        bench.input("progress", UplinkListener.class).progress(0x3FFF, 0x1234, UplinkStage.DISPATCHED);

        assertThat(sent(bench, "progressPackets")).containsExactly("0803c000000e" + "0000000a00000037" + "3fff123407");
    }

    @Test
    void aRejectedPacketIsSentBackCutToFit() {
        var bench = builder.start();

        bench.input("rejected", ComSink.class).com(Bytes.ofHex("ab".repeat(1280)), 0);

        assertThat(sent(bench, "errorPackets"))
                .containsExactly("0804c00004e7" + "0000000a00000037" + "ab".repeat(1246));
    }

    @Test
    void theSequenceCountWrapsWithoutAGapOrACarry() {
        var bench = builder.start();
        for (int i = 0; i < 16_386; i++) {
            bench.input("eventBuffers", BufferSink.class).buffer(pool.lend(EVENT));
        }

        assertThat(sent(bench, "eventPackets").subList(16_382, 16_386))
                .map(packet -> packet.substring(0, 8))
                .containsExactly("0802fffe", "0802ffff", "0802c000", "0802c001");
    }

    @Test
    void aNewPeerGetsEachWrittenChannelOnceInBatches() {
        for (int i = 0; i < 7; i++) {
            builder.peer("peer" + i, Gauges.class);
        }
        var bench = builder.start();
        bench.dictionary().channels().all().stream()
                .skip(1)
                .forEach(channel -> stored.put(channel.id(), Bytes.ofHex("2a")));

        bench.input("link", LinkListener.class).linkChanged(true);
        bench.clock().elapse(Duration.ofMillis(1));
        assertThat(sent(bench, "telemetryPackets")).hasSize(64);
        bench.clock().elapse(Duration.ofSeconds(1));

        assertThat(sent(bench, "telemetryPackets"))
                .hasSize(70)
                .map(packet -> packet.substring(28))
                .containsExactlyInAnyOrderElementsOf(stored.keySet().stream()
                        .map("0000000700000000%04x012a"::formatted)
                        .toList());
    }

    @Test
    void theSnapshotRepeatsEveryTenTicksUnderTheTimeOfSending() {
        var bench = builder.start();
        int id = connectWithOneValue(bench);
        String record = "0000000700000000%04x012a".formatted(id);

        for (int round = 1; round <= 2; round++) {
            tick(bench, 9);
            assertThat(sent(bench, "telemetryPackets")).hasSize(round);
            tick(bench, 1);
            assertThat(sent(bench, "telemetryPackets")).hasSize(round + 1);
        }
        bench.input("link", LinkListener.class).linkChanged(true);
        tick(bench, 1);

        assertThat(sent(bench, "telemetryPackets"))
                .map(packet -> packet.substring(12, 20) + " " + packet.substring(28))
                .containsExactly(
                        "00000007 " + record, "0000000a " + record, "0000000a " + record, "00000007 " + record);
    }

    @Test
    void theSnapshotDoesNotRepeatWithoutAPeer() {
        var bench = builder.start();
        connectWithOneValue(bench);
        bench.input("link", LinkListener.class).linkChanged(false);

        tick(bench, 30);

        assertThat(sent(bench, "telemetryPackets")).hasSize(1);
    }

    @Test
    void theSnapshotDoesNotRepeatWhenItsTicksAreZero() {
        var bench = builder.set("snapshot-ticks", "0").start();
        connectWithOneValue(bench);

        tick(bench, 30);

        assertThat(sent(bench, "telemetryPackets")).hasSize(1);
    }

    @Test
    void ticksDoNotRestartASnapshotThatIsUnderWay() {
        for (int i = 0; i < 7; i++) {
            builder.peer("peer" + i, Gauges.class);
        }
        var bench = builder.start();
        bench.dictionary().channels().all().forEach(channel -> stored.put(channel.id(), Bytes.ofHex("2a")));
        bench.input("link", LinkListener.class).linkChanged(true);

        tick(bench, 15);
        bench.clock().elapse(Duration.ofSeconds(1));

        assertThat(sent(bench, "telemetryPackets")).hasSize(stored.size());
    }

    @Test
    void theSnapshotStopsWhenThePeerGoes() {
        var bench = builder.start();
        stored.put(bench.dictionary().channels().all().get(0).id(), Bytes.ofHex("2a"));

        bench.input("link", LinkListener.class).linkChanged(true);
        bench.input("link", LinkListener.class).linkChanged(false);
        bench.clock().elapse(Duration.ofSeconds(1));

        assertThat(sent(bench, "telemetryPackets")).isEmpty();
    }

    @Test
    void aRefusedPacketAndABufferWithNoRecordAreCountedInSilence() {
        var bench = builder.start();

        bench.input("eventBuffers", BufferSink.class).buffer(pool.lend(Bytes.ofHex("0102")));
        bench.setRefusing("eventPackets", true);
        bench.input("eventBuffers", BufferSink.class).buffer(pool.lend(EVENT));

        assertThat(bench.telemetry("Dropped_Packets", Long.class)).containsExactly(0L, 1L, 2L);
        assertThat(bench.takeIncidents()).isEmpty();
    }

    @Test
    void nothingIsAllocated() {
        PACKETS.forEach(builder::leaveOpen);
        var bench = builder.leaveOpen("deallocate").leaveOpen("time").start();
        bench.input("link", LinkListener.class).linkChanged(true);
        BufferSink events = bench.input("eventBuffers", BufferSink.class);
        BufferSink values = bench.input("telemetryBuffers", BufferSink.class);
        UplinkListener progress = bench.input("progress", UplinkListener.class);
        long handle = pool.lend(EVENT);

        assertThat(Allocations.of(() -> {
                    events.buffer(handle);
                    values.buffer(handle);
                    progress.progress(1, 2, UplinkStage.SUCCESS);
                }))
                .isZero();
        pool.deallocate(handle);
    }

    @Test
    void aRepeatedSnapshotAllocatesNothing() {
        int[] packets = {0};
        var bench = Bench.of(CcsdsEncoder.class, CcsdsEncoder.Outputs.class)
                .pool(pool)
                .set("snapshot-ticks", "1")
                .bindUnrecorded("reader", TelemetryReader.class, (id, reader) -> {
                    reader.write(0, id, VALUE);
                    return true;
                })
                .bindUnrecorded("telemetryPackets", ComSink.class, (data, unused) -> packets[0]++)
                .leaveOpen("time")
                .start();
        bench.input("link", LinkListener.class).linkChanged(true);
        Tick tick = bench.input("tick", Tick.class);
        CcsdsEncoder encoder = bench.component();

        assertThat(Allocations.of(() -> {
                    tick.tick(0, 0);
                    encoder.continueSnapshot();
                }))
                .isZero();
        assertThat(packets[0]).isGreaterThan(100);
    }

    private int connectWithOneValue(Bench<?, ?> bench) {
        int id = bench.dictionary().channels().all().get(0).id();
        stored.put(id, Bytes.ofHex("2a"));
        bench.input("link", LinkListener.class).linkChanged(true);
        bench.clock().elapse(Duration.ofMillis(1));
        return id;
    }

    private static void tick(Bench<?, ?> bench, int times) {
        for (int i = 0; i < times; i++) {
            bench.input("tick", Tick.class).tick(0, i);
            bench.clock().elapse(Duration.ofMillis(1));
        }
    }

    /** Each packet in hexadecimal, without its CRC, which is checked. */
    private static List<String> sent(Bench<?, ?> bench, String output) {
        List<Bytes> packets =
                bench.calls(output).stream().map(call -> (Bytes) call.get(0)).toList();
        assertThat(packets).allMatch(packet -> Crc16.of(packet, packet.length()) == 0);
        return packets.stream()
                .map(packet -> packet.toString().substring(0, 2 * packet.length() - 4))
                .toList();
    }
}
