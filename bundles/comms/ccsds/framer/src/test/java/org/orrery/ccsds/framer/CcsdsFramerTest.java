package org.orrery.ccsds.framer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.orrery.ccsds.framer.Receiver.packet;
import static org.orrery.comms.ComStatus.FAILURE;
import static org.orrery.comms.ComStatus.SUCCESS;

import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.orrery.ccsds.FramingSink;
import org.orrery.comms.BufferSink;
import org.orrery.comms.ComSink;
import org.orrery.comms.ComStatus;
import org.orrery.comms.ComStatusSink;
import org.orrery.packed.Bytes;
import org.orrery.testkit.Allocations;
import org.orrery.testkit.Bench;
import org.orrery.testkit.BenchBuffers;
import org.orrery.testkit.BenchBuilder;

class CcsdsFramerTest {
    private static final Duration FILL_INTERVAL = Duration.ofMillis(10);

    private final BenchBuffers pool = new BenchBuffers();
    private final BenchBuilder<CcsdsFramer, CcsdsFramer.Outputs> builder = Bench.of(
                    CcsdsFramer.class, CcsdsFramer.Outputs.class)
            .pool(pool)
            .set("frame-bytes", 32)
            .bind("deallocate", BufferSink.class, pool::deallocate);
    private Bench<CcsdsFramer, CcsdsFramer.Outputs> bench;

    @AfterEach
    void everyBufferIsBack() {
        pool.assertNoneOutstanding();
    }

    @Test
    void losesNoBufferWhileTheManagerIsAway() {
        start(false);
        bench.unbind("deallocate");
        bench.input("buffers", BufferSink.class).buffer(pool.lend(packet(1, 20)));
        pool.assertNoneOutstanding();
    }

    @Test
    void barePacketsAndTheirStatusesPassStraightThrough() {
        start(false);
        send(packet(1, 9));
        linkSays(FAILURE);

        bench.expect(out -> {
            out.link().get().com(packet(1, 9), 0);
            out.status().status(FAILURE);
        });
    }

    @Test
    void aLonePacketLeavesAtOnceInAFrameFilledWithAnIdlePacket() {
        builder.set("spacecraft-id", 0x3FF).set("virtual-channel", 5);
        start(true);
        send(packet(1, 9));

        assertThat(sent())
                .singleElement()
                .asString()
                .startsWith("3ffa" + "0000" + "1800" + packet(1, 9) + "07ffc0000008" + "00".repeat(9))
                .hasSize(64);
        assertThat(statuses()).containsExactly(SUCCESS);
    }

    @Test
    void aFrameThatIsNotFullWaitsOnlyUntilTheFillIntervalHasPassed() {
        start(true);
        send(packet(1, 9));
        linkSays(SUCCESS);
        send(packet(2, 7));
        send(packet(3, 7));

        bench.clock().elapse(FILL_INTERVAL.minusNanos(1));
        assertThat(sent()).hasSize(1);
        bench.clock().elapse(Duration.ofNanos(1));

        assertThat(received().packets).containsExactly(packet(1, 9), packet(2, 7), packet(3, 7));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7})
    void anIdlePacketWithTooLittleRoomEndsInTheNextFrameAndCausesNoneItself(int room) {
        start(true);
        send(packet(1, 24 - room));
        linkSays(SUCCESS);
        bench.clock().elapse(Duration.ofSeconds(1));
        assertThat(sent()).hasSize(1);
        send(packet(2, 8));

        assertThat(sent().get(1).u16(4) & 0x7FF).isEqualTo((7 - room) % 7);
        assertThat(received().packets).containsExactly(packet(1, 24 - room), packet(2, 8));
    }

    @Test
    void underLoadFramesAreFullAndTheirCountsWrap() {
        start(true);
        List<Bytes> packets = IntStream.range(0, 600)
                .mapToObj(number -> packet(number, number == 0 ? 24 : 18))
                .toList();
        int acknowledged = 0;
        for (Bytes packet : packets) {
            send(packet);
            for (; acknowledged < sent().size(); acknowledged++) {
                linkSays(SUCCESS);
            }
        }
        bench.clock().elapse(FILL_INTERVAL);

        assertThat(received().packets).isEqualTo(packets);
        assertThat(received().counts).hasSize(1 + (599 * 18 + 23) / 24).containsSequence(254, 255, 0, 1);
    }

    @Test
    void theQueueIsNotAskedForMoreWhileAFullFrameWaits() {
        start(true);
        send(packet(1, 60));
        assertThat(statuses()).isEmpty();
        linkSays(SUCCESS);

        assertThat(statuses()).containsExactly(SUCCESS);
    }

    @Test
    void aNewConnectionStartsWithAHeaderAndGetsThePacketsThatWereNeverBegun() {
        start(true);
        send(packet(1, 30));
        send(packet(2, 10));
        bench.clear();
        linkSays(FAILURE);
        linkSays(SUCCESS);
        bench.clock().elapse(FILL_INTERVAL);

        assertThat(received().packets).containsExactly(packet(2, 10));
        assertThat(statuses()).containsExactly(FAILURE, SUCCESS);
    }

    @Test
    void noFrameLeavesWhileAFailureWaitsToBeHandled() {
        start(true);
        send(packet(1, 30));
        linkSays(SUCCESS);
        bench.clear();
        bench.input("linkStatus", ComStatusSink.class).status(FAILURE);
        bench.input("linkStatus", ComStatusSink.class).status(SUCCESS);
        send(packet(2, 24));
        bench.drain();

        assertThat(received().packets).containsExactly(packet(2, 24));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aPacketInABufferIsSentAndTheBufferGivenBack(boolean frames) {
        start(frames);
        bench.input("buffers", BufferSink.class).buffer(pool.lend(packet(1, 20)));

        assertThat(frames ? received().packets : sent()).containsExactly(packet(1, 20));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void whatIsNotOneWholePacketIsReportedAndAnswered(boolean frames) {
        start(frames);
        send(Bytes.of());
        send(Bytes.ofHex(packet(1, 9) + "00"));
        send(Bytes.ofHex("2005c000000000"));
        bench.input("buffers", BufferSink.class).buffer(pool.lend(packet(1, 2049)));

        assertThat(sent()).isEmpty();
        assertThat(statuses()).containsExactly(SUCCESS, SUCCESS, SUCCESS, SUCCESS);
        assertThat(bench.events("Not_A_Packet")).hasSize(3);
        assertThat(bench.telemetry("Dropped_Packets", Long.class)).endsWith(4L);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theQueueWaitsForALinkThatHasGoneAndGoesOnWhenItIsBack(boolean frames) {
        start(frames);
        bench.unbind("link");
        send(packet(1, 9));
        bench.clock().elapse(Duration.ofSeconds(1));
        assertThat(statuses()).containsExactly(FAILURE);
        bench.bind("link");

        assertThat(statuses()).containsExactly(FAILURE, SUCCESS);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aSendThatTheLinkRefusesDoesNotStallTheQueue(boolean frames) {
        start(frames);
        bench.setRefusing("link", true);
        send(packet(1, 9));
        bench.clock().elapse(FILL_INTERVAL);

        assertThat(statuses()).containsExactly(FAILURE, SUCCESS);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aQueueThatIsBoundLateIsToldThatTheLinkIsReady(boolean frames) {
        start(frames);
        bench.unbind("status");
        bench.bind("status");

        assertThat(statuses()).containsExactly(SUCCESS);
    }

    @Test
    void aDeframerThatIsSetDifferentlyIsReported() {
        start(true);
        FramingSink uplink = bench.input("uplinkFraming", FramingSink.class);
        uplink.framing(true, 68);
        uplink.framing(false, 68);
        uplink.framing(true, 69);
        bench.drain();

        bench.expect(out -> {
            out.framingDiffers(true, 68, false, 68);
            out.framingDiffers(true, 68, true, 69);
        });
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void nothingIsAllocated(boolean frames) {
        builder.leaveOpen("link").leaveOpen("status");
        start(frames);
        ComSink packets = bench.input("packets", ComSink.class);
        ComStatusSink status = bench.input("linkStatus", ComStatusSink.class);
        Bytes packet = packet(1, 19);

        assertThat(Allocations.of(() -> {
                    packets.com(packet, 0);
                    status.status(SUCCESS);
                    bench.drain();
                }))
                .isZero();
    }

    private void start(boolean frames) {
        bench = builder.set("frames", frames).start();
        linkSays(SUCCESS);
        bench.clear();
    }

    private void linkSays(ComStatus status) {
        bench.input("linkStatus", ComStatusSink.class).status(status);
        bench.drain();
    }

    private void send(Bytes packet) {
        bench.input("packets", ComSink.class).com(packet, 0);
    }

    private List<Bytes> sent() {
        return bench.calls("link").stream().map(call -> (Bytes) call.get(0)).toList();
    }

    private List<Object> statuses() {
        return bench.calls("status").stream().map(call -> call.get(0)).toList();
    }

    private Receiver received() {
        Receiver ground = new Receiver(32);
        sent().forEach(ground::take);
        return ground;
    }
}
