package org.orrery.fprime.framer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.orrery.comms.ComStatus.FAILURE;
import static org.orrery.comms.ComStatus.SUCCESS;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.orrery.comms.BufferSink;
import org.orrery.comms.ComSink;
import org.orrery.comms.ComStatus;
import org.orrery.comms.ComStatusSink;
import org.orrery.comms.Crc16;
import org.orrery.fprime.Framing;
import org.orrery.fprime.FramingSource;
import org.orrery.fprime.Packets;
import org.orrery.fprime.Protocol;
import org.orrery.packed.Bytes;
import org.orrery.testkit.Allocations;
import org.orrery.testkit.Bench;
import org.orrery.testkit.BenchBuffers;

class FprimeFramerTest {
    /** An event of F Prime's reference application. */
    private static final String PACKET = "00000002000005070002006b28fba600027544";

    private final BenchBuffers pool = new BenchBuffers();

    @Test
    void losesNoBufferWhileTheManagerIsAway() {
        var bench = start("V3", 1024);
        bench.unbind("deallocate");
        bench.input("fileBuffers", BufferSink.class).buffer(pool.lend(Bytes.ofHex("02")));
        pool.assertNoneOutstanding();
    }

    @Test
    void framesTheLongestFilePacketInTheSmallestFrameAndFreesItsBufferWhenNobodyWantsItBack() {
        var bench = Bench.of(FprimeFramer.class)
                .set("protocol", "V4")
                .set("frame-bytes", FprimeFramer.MIN_FRAME_BYTES)
                .pool(pool)
                .leaveOpen("deallocate")
                .start();

        bench.input("fileBuffers", BufferSink.class).buffer(pool.lend(Bytes.of(new byte[508])));

        assertThat(frames(bench)).hasSize(1);
        pool.assertNoneOutstanding();
    }

    @Test
    void countsFramesAndPacketsWithoutAGapAcrossTheirWrapsWithIdleFillAndSwapsInBetween() {
        List<List<Integer>> counts = new ArrayList<>();
        var bench = Bench.of(FprimeFramer.class)
                .set("protocol", "V4")
                .bindUnrecorded("send", ComSink.class, (frame, unused) -> {
                    assertThat(frame.u16(6 + 7 + frame.u16(10)))
                            .as("the APID of the fill")
                            .isEqualTo(0x7FF);
                    counts.add(List.of(frame.u8(2), frame.u8(3), frame.u16(8) - 0xC000));
                })
                .start();
        for (int number = 0; number < 16_400; number++) {
            if (Math.abs(number - 256) < 2 || Math.abs(number - 16_384) < 2) {
                int frameBytes = 1024 + number % 2;
                bench.swap(next -> next.set("frame-bytes", frameBytes));
            }
            give(bench, PACKET);
        }

        assertThat(counts)
                .isEqualTo(IntStream.range(0, 16_400)
                        .mapToObj(number -> List.of(number % 256, number % 256, number % 16_384))
                        .toList());
    }

    @Test
    void keepsTheLinksCreditWhenItIsGivenTheOtherProtocol() {
        var bench = start("V3", 1024);
        status(bench, SUCCESS);

        bench.swap(next -> next.set("protocol", "V4"));

        give(bench, "00");
        assertThat(bench.calls("statusOut")).containsExactly(List.of(SUCCESS), List.of(SUCCESS));
        give(bench, PACKET);
        assertThat(frames(bench)).map(Bytes::length).containsExactly(1024);
        assertThat(bench.input("framing", FramingSource.class).framing().protocol())
                .isEqualTo(Protocol.V4);
    }

    @Test
    void framesAPacketAsFprimeV3Does() {
        var bench = start("V3", 1024);
        give(bench, PACKET);

        assertThat(frames(bench)).containsExactly(Bytes.ofHex("deadbeef00000013" + PACKET + "43846c69"));
    }

    @Test
    void framesABufferAsAFilePacketAndGivesItBack() {
        var bench = start("V3", 1024);
        bench.input("fileBuffers", BufferSink.class).buffer(pool.lend(Bytes.ofHex("0200000002e4888ea5")));
        bench.input("fileBuffers", BufferSink.class).buffer(pool.lend(Bytes.of(new byte[3000])));

        assertThat(frames(bench)).containsExactly(Bytes.ofHex("deadbeef0000000d000000030200000002e4888ea5e128da25"));
        pool.assertNoneOutstanding();
    }

    @Test
    void putsAPacketWithAShortDescriptorInAFilledTmFrameForV4() {
        var bench = start("V4", 1024);
        give(bench, PACKET);

        Bytes frame = frames(bench).get(0);
        assertThat(frame.length()).isEqualTo(1024);
        assertThat(frame.toString()).startsWith("044200001800" + "0002c0000010" + PACKET.substring(4) + "07ffc00003da");
        assertThat(Crc16.of(frame, frame.length())).isZero();
    }

    @Test
    void countsFramesTogetherAndPacketsByApidAndWraps() {
        var bench = start("V4", 1024);
        for (int i = 0; i < 257; i++) {
            give(bench, PACKET);
        }
        give(bench, "00000001aa");

        assertThat(frames(bench).get(256).toString()).startsWith("044200001800" + "0002c100");
        assertThat(frames(bench).get(257).toString()).startsWith("044201011800" + "0001c000");
    }

    @Test
    void theSmallestTmFrameHoldsTheLongestPacket() {
        var bench = start("V4", FprimeFramer.MIN_FRAME_BYTES);
        give(bench, "00000001" + "00".repeat(Packets.MAX_BYTES - 4));
        give(bench, "00000001" + "00".repeat(Packets.MAX_BYTES - 3));

        assertThat(frames(bench)).hasSize(1);
        assertThat(bench.events("Packet_Too_Long")).hasSize(1);
    }

    @Test
    void passesOnEachStatusOfTheLinkAndAddsNone() {
        var bench = start("V3", 1024);
        status(bench, SUCCESS);
        give(bench, PACKET);
        status(bench, FAILURE);

        assertThat(bench.calls("statusOut")).containsExactly(List.of(SUCCESS), List.of(FAILURE));
    }

    @ParameterizedTest
    @CsvSource({"'', 0", "000000, 0", "000007ff, 0", "01000001, 0", "00000001, 2033"})
    void aPacketThatCannotBeFramedIsCountedAndDoesNotStallTheQueue(String start, int more) {
        var bench = start("V3", 1024);
        status(bench, SUCCESS);
        bench.clear();
        give(bench, start + "00".repeat(more));

        assertThat(frames(bench)).isEmpty();
        assertThat(bench.calls("statusOut")).containsExactly(List.of(SUCCESS));
        assertThat(bench.telemetry("Packets_Rejected", Long.class)).containsExactly(1L);
        assertThat(bench.events(more == 0 ? "Bad_Descriptor" : "Packet_Too_Long"))
                .hasSize(1);
    }

    @Test
    void reportsAFailureWhenTheLinkHasGone() {
        var bench = start("V3", 1024);
        bench.unbind("send");
        give(bench, PACKET);

        assertThat(bench.calls("statusOut")).containsExactly(List.of(FAILURE));
    }

    @Test
    void repeatsOnlyAnUnspentReadinessToAQueueThatComesLate() {
        var bench = start("V3", 1024);
        status(bench, SUCCESS);
        bench.clear();

        bench.unbind("statusOut");
        bench.bind("statusOut");
        give(bench, PACKET);
        bench.unbind("statusOut");
        bench.bind("statusOut");

        assertThat(bench.calls("statusOut")).containsExactly(List.of(SUCCESS));
    }

    @Test
    void tellsTheDeframerItsSettings() {
        assertThat(start("V4", 1024).input("framing", FramingSource.class).framing())
                .isEqualTo(new Framing(Protocol.V4, 0x44, 1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"V3", "V4"})
    void allocatesNothing(String protocol) {
        var bench = Bench.of(FprimeFramer.class, FprimeFramer.Outputs.class)
                .set("protocol", protocol)
                .leaveOpen("send")
                .leaveOpen("statusOut")
                .start();
        ComSink packets = bench.input("packets", ComSink.class);
        ComStatusSink status = bench.input("statusIn", ComStatusSink.class);
        Bytes packet = Bytes.ofHex(PACKET);

        assertThat(Allocations.of(() -> {
                    packets.com(packet, 0);
                    status.status(SUCCESS);
                }))
                .isZero();
    }

    private Bench<FprimeFramer, FprimeFramer.Outputs> start(String protocol, int frameBytes) {
        return Bench.of(FprimeFramer.class, FprimeFramer.Outputs.class)
                .set("protocol", protocol)
                .set("frame-bytes", frameBytes)
                .pool(pool)
                .bind("deallocate", BufferSink.class, pool::deallocate)
                .start();
    }

    private static void give(Bench<?, ?> bench, String packet) {
        bench.input("packets", ComSink.class).com(Bytes.ofHex(packet), 0);
    }

    private static void status(Bench<?, ?> bench, ComStatus status) {
        bench.input("statusIn", ComStatusSink.class).status(status);
    }

    private static List<Bytes> frames(Bench<?, ?> bench) {
        return bench.calls("send").stream().map(call -> (Bytes) call.get(0)).toList();
    }
}
