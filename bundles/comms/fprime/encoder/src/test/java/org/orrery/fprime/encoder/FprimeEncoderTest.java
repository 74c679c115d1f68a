package org.orrery.fprime.encoder;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.orrery.comms.Backlog;
import org.orrery.comms.BufferSink;
import org.orrery.comms.LinkListener;
import org.orrery.comms.PlaybackSink;
import org.orrery.comms.UplinkListener;
import org.orrery.comms.UplinkStage;
import org.orrery.connector.TelemetryReader;
import org.orrery.connector.Tick;
import org.orrery.fprime.encoder.FprimeEncoder.Cause;
import org.orrery.fprime.encoder.FprimeEncoder.Content;
import org.orrery.model.Buffers;
import org.orrery.model.IdBases;
import org.orrery.model.Names;
import org.orrery.packed.Bytes;
import org.orrery.packed.Packer;
import org.orrery.packed.SysTime;
import org.orrery.testkit.Allocations;
import org.orrery.testkit.Bench;
import org.orrery.testkit.BenchBuffers;
import org.orrery.testkit.BenchBuilder;

class FprimeEncoderTest {
    private static final long TIME = SysTime.fromInstant(Instant.ofEpochSecond(1_700_000_000, 250_000_000));
    private static final String WIRE_TIME = "0002006553f1000003d090";
    private static final int SAID = 0x1000;
    private static final int ON = 0x1000;
    private static final int SEVERITY = 0x1001;
    private static final int COUNT = 0x1002;
    private static final int DUMP = 0x1003;

    private final BenchBuffers pool = new BenchBuffers();
    private final Map<Integer, Bytes> store = new HashMap<>();
    private final BenchBuilder<FprimeEncoder, FprimeEncoder.Outputs> builder = Bench.of(
                    FprimeEncoder.class, FprimeEncoder.Outputs.class)
            .peer("probe", Probe.class)
            .buffers(new Buffers(255, 255, 255))
            .time(TIME)
            .set("snapshot-batch", 2)
            .pool(pool);
    private Bench<FprimeEncoder, FprimeEncoder.Outputs> bench;

    @BeforeEach
    void start() {
        bench = builder.bind("deallocate", BufferSink.class, pool::deallocate)
                .bind("reader", TelemetryReader.class, (id, reader) -> {
                    Optional.ofNullable(store.get(id)).ifPresent(value -> reader.write(TIME, id, value));
                    return store.containsKey(id);
                })
                .start();
    }

    @AfterEach
    void everyBufferIsBack() {
        pool.assertNoneOutstanding();
    }

    @Test
    void losesNoBufferWhileTheManagerIsAway() {
        bench.unbind("deallocate");
        bench.input("eventBuffers", BufferSink.class).buffer(pool.lend(Bytes.ofHex("c0ffee")));
        pool.assertNoneOutstanding();
    }

    @Test
    void sendsAnEventThatASwapHasTakenOutOfTheDictionary() {
        give("eventBuffers", SAID, "0002686901");

        bench.swap(next -> next.withoutPeer("probe"));

        give("eventBuffers", SAID, "0002686901");
        assertThat(sent("eventPackets"))
                .hasSize(2)
                .containsOnly(sent("eventPackets").get(0));
    }

    @Test
    void goesOnWithItsSnapshotWhenOtherChannelsEnterTheDictionary() {
        store.putAll(Map.of(ON, Bytes.ofHex("01"), SEVERITY, Bytes.ofHex("01"), COUNT, Bytes.ofHex("00000007")));
        link(true);

        bench.swap(next -> next.peer("earlier", Probe.class, IdBases.of(0x10)));

        tick();
        tick();
        assertThat(sent("telemetryPackets"))
                .containsExactly(sample(ON, "ff"), sample(SEVERITY, "01"), sample(COUNT, "00000007"));
    }

    @Test
    void playsBackOnlyToAPeer() {
        bench.swap(next -> next.bind("queue", Backlog.class, () -> 3));
        PlaybackSink playback = bench.input("playback", PlaybackSink.class);

        for (boolean up : new boolean[] {false, true}) {
            link(up);
            assertThat(bench.input("backlog", Backlog.class).waiting()).isEqualTo(up ? 3 : Backlog.NO_PEER);
            playback.play(true, TIME, SAID, Bytes.ofHex("0002686901"));
            playback.play(false, TIME, COUNT, Bytes.ofHex("00000007"));
        }

        assertThat(sent("eventPackets")).containsExactly("00000002" + "00001000" + WIRE_TIME + "00026869" + "ff");
        assertThat(sent("telemetryPackets")).containsExactly(sample(COUNT, "00000007"));
    }

    @Test
    void sendsAnEventEvenWithNoPeer() {
        give("eventBuffers", SAID, "00026869" + "01");

        assertThat(sent("eventPackets")).containsExactly("00000002" + "00001000" + WIRE_TIME + "00026869" + "ff");
    }

    @Test
    void sendsTelemetryOnlyWhileThereIsAPeer() {
        give("telemetryBuffers", COUNT, "00000001");
        link(true);
        give("telemetryBuffers", COUNT, "00000002");
        link(false);
        give("telemetryBuffers", COUNT, "00000003");

        assertThat(sent("telemetryPackets")).containsExactly(sample(COUNT, "00000002"));
    }

    @Test
    void givesANewPeerEveryChannelThatHasAValueInBatches() {
        store.putAll(Map.of(ON, Bytes.ofHex("01"), COUNT, Bytes.ofHex("0000002a"), DUMP, Bytes.ofHex("00")));

        link(true);
        assertThat(sent("telemetryPackets")).containsExactly(sample(ON, "ff"), sample(COUNT, "0000002a"));
        bench.clear();
        tick();
        tick();
        assertThat(sent("telemetryPackets")).containsExactly(sample(DUMP, "0000"));
    }

    @Test
    void stopsTheSnapshotWhenThePeerGoesAndStartsAfreshForTheNext() {
        store.putAll(Map.of(ON, Bytes.ofHex("01"), COUNT, Bytes.ofHex("0000002a"), DUMP, Bytes.ofHex("00")));
        link(true);
        link(false);
        bench.clear();

        tick();
        assertThat(sent("telemetryPackets")).isEmpty();
        link(true);
        assertThat(sent("telemetryPackets")).containsExactly(sample(ON, "ff"), sample(COUNT, "0000002a"));
    }

    @Test
    void repeatsTheSnapshotEveryTenTicksForAClientThatCameLate() {
        store.put(ON, Bytes.ofHex("01"));
        link(true);

        IntStream.range(0, 19).forEach(count -> tick());
        assertThat(sent("telemetryPackets")).hasSize(2);
        tick();
        assertThat(sent("telemetryPackets")).hasSize(3).containsOnly(sample(ON, "ff"));
    }

    @Test
    void sendsTheSnapshotOnceIfItIsNotToRepeat() {
        store.put(ON, Bytes.ofHex("01"));
        builder.set("snapshot-ticks", 0);
        bench = builder.start();
        link(true);

        IntStream.range(0, 30).forEach(count -> tick());
        assertThat(sent("telemetryPackets")).containsExactly(sample(ON, "ff"));
    }

    @Test
    void theLargestValueFitsThePacket() {
        link(true);
        give("telemetryBuffers", DUMP, "fe" + "ab".repeat(254));

        assertThat(sent("telemetryPackets")).containsExactly(sample(DUMP, "01fc" + "6162".repeat(254)));
    }

    @Test
    void answersACommandByItsWholeOpcodeAtThePresentTime() {
        bench.input("progress", UplinkListener.class).progress(0x12345, 0x2345, UplinkStage.ID_ERROR);

        assertThat(sent("progressPackets")).containsExactly("00000002" + "00010003" + WIRE_TIME + "00012345");
    }

    @Test
    void countsEveryRecordThatTheGdsCouldNotDecodeAndReportsTheFirstFew() {
        link(true);
        give("eventBuffers", 0x7777, "");
        give("telemetryBuffers", SEVERITY, "07");
        bench.input("eventBuffers", BufferSink.class).buffer(pool.lend(Bytes.ofHex("c0ffee")));
        bench.input("eventBuffers", BufferSink.class).buffer(pool.lend(Bytes.ofHex("0000000000000000100005")));

        assertThat(sent("eventPackets")).isEmpty();
        assertThat(sent("telemetryPackets")).isEmpty();
        assertThat(bench.telemetry("Records_Skipped", Long.class)).endsWith(4L);
        assertThat(bench.events("Not_Encoded"))
                .extracting(event -> event.value().values().toString())
                .containsExactly(
                        report(Content.EVENT, 0x7777, Cause.UNKNOWN_ID),
                        report(Content.CHANNEL, SEVERITY, Cause.NOT_OF_ITS_TYPE),
                        report(Content.EVENT, 0, Cause.MALFORMED_RECORD));
    }

    @Test
    void allocatesNothing() {
        BenchBuffers own = new BenchBuffers();
        var quiet = Bench.of(FprimeEncoder.class, FprimeEncoder.Outputs.class)
                .peer("probe", Probe.class)
                .buffers(new Buffers(255, 255, 255))
                .pool(own)
                .leaveOpen("progressPackets")
                .leaveOpen("eventPackets")
                .leaveOpen("telemetryPackets")
                .leaveOpen("deallocate")
                .leaveOpen("reader")
                .leaveOpen("time")
                .start();
        quiet.input("link", LinkListener.class).linkChanged(true);
        long event = own.lend(record(SAID, "0002686901"));
        long sample = own.lend(record(DUMP, "02c0ff"));
        BufferSink events = quiet.input("eventBuffers", BufferSink.class);
        BufferSink samples = quiet.input("telemetryBuffers", BufferSink.class);
        UplinkListener progress = quiet.input("progress", UplinkListener.class);

        assertThat(Allocations.of(() -> {
                    events.buffer(event);
                    samples.buffer(sample);
                    progress.progress(1, 1, UplinkStage.FAILURE);
                }))
                .isZero();
        assertThat(quiet.telemetry("Records_Skipped", Long.class)).containsExactly(0L);
    }

    private void link(boolean up) {
        bench.input("link", LinkListener.class).linkChanged(up);
    }

    private void tick() {
        bench.input("tick", Tick.class).tick(0, 0);
    }

    private void give(String input, int id, String value) {
        bench.input(input, BufferSink.class).buffer(pool.lend(record(id, value)));
    }

    private List<String> sent(String output) {
        return bench.calls(output).stream().map(call -> call.get(0).toString()).toList();
    }

    private static Bytes record(int id, String value) {
        return new Packer(300)
                .i64(TIME)
                .i16(id)
                .bytes(Bytes.ofHex(value), Buffers.MAX)
                .packed();
    }

    private static String sample(int id, String value) {
        return "00000001" + HexFormat.of().toHexDigits(id) + WIRE_TIME + value;
    }

    private static String report(Content content, int id, Cause cause) {
        return List.of(Names.ground(content.name()), id, Names.ground(cause.name()))
                .toString();
    }
}
