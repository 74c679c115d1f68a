package org.orrery.ccsds.framer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.orrery.ccsds.framer.Receiver.packet;
import static org.orrery.comms.ComStatus.SUCCESS;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.orrery.ccsds.FramingSink;
import org.orrery.comms.ComSink;
import org.orrery.comms.ComStatus;
import org.orrery.comms.ComStatusSink;
import org.orrery.packed.Bytes;
import org.orrery.testkit.Bench;

/** A framer that is swapped, with the same settings or others. {@link FramerPropertyTest} swaps at random too. */
class SwapTest {
    private final List<Bytes> sent = new ArrayList<>();
    private final List<ComStatus> statuses = new ArrayList<>();
    private final Bench<CcsdsFramer, CcsdsFramer.Outputs> bench = Bench.of(CcsdsFramer.class, CcsdsFramer.Outputs.class)
            .set("frames", true)
            .set("frame-bytes", 32)
            .bind("link", ComSink.class, (frame, unused) -> sent.add(frame.copy()))
            .bind("status", ComStatusSink.class, statuses::add)
            .start();

    @Test
    void countsFramesWithoutAGapAcrossTheirWrapWithIdleFillAndSwapsInBetween() {
        // Packets of 7 to 30 bytes leave every amount of fill, some of which runs over into the next frame.
        List<Bytes> packets = IntStream.range(0, 600)
                .mapToObj(number -> packet(number, 7 + number % 24))
                .toList();
        linkIsReady();
        int answered = 0;
        for (Bytes packet : packets) {
            send(packet);
            for (elapse(10); answered < sent.size(); answered++) {
                if (Math.floorMod(answered + 3, 256) < 6 || answered % 25 == 0) {
                    bench.swap();
                }
                linkIsReady();
                elapse(10);
            }
        }

        Receiver ground = new Receiver(32);
        sent.forEach(ground::take);
        assertThat(ground.packets).isEqualTo(packets);
        assertThat(ground.counts).hasSizeGreaterThan(512).containsSequence(254, 255, 0, 1);
    }

    @Test
    void endsAPacketInFramesOfAnotherSize() {
        linkIsReady();
        send(packet(1, 40));

        bench.swap(next -> next.set("frame-bytes", 64));

        linkIsReady();
        elapse(10);
        assertThat(sent).map(Bytes::length).containsExactly(32, 64);
        assertThat(sent).map(frame -> frame.u8(3)).containsExactly(0, 1);
        assertThat(sent.get(0).toString().substring(12, 60)
                        + sent.get(1).toString().substring(12, 44))
                .isEqualTo(packet(1, 40).toString());
    }

    @Test
    void doesNotWaitOutTheFillIntervalThatItHadBefore() {
        bench.swap(next -> next.set("fill-interval", "1 h"));
        linkIsReady();
        send(packet(1, 10));
        linkIsReady();
        send(packet(2, 10));

        bench.swap(next -> next.set("fill-interval", "5 ms"));

        elapse(5);
        assertThat(sent).hasSize(2);
    }

    @Test
    void keepsTheLinksCreditWhenFramesAreSwitchedOn() {
        bench.swap(next -> next.set("frames", false));
        linkIsReady();

        bench.swap(next -> next.set("frames", true));

        elapse(0);
        assertThat(statuses).containsExactly(SUCCESS);
        send(packet(1, 10));
        assertThat(sent).map(Bytes::length).containsExactly(32);
    }

    @Test
    void countsWhatWaitedForAFrameWhenFramesAreSwitchedOffAndDoesNotStall() {
        linkIsReady();
        send(packet(1, 30));
        send(packet(2, 30));
        bench.input("linkStatus", ComStatusSink.class).status(SUCCESS);
        statuses.clear();

        bench.swap(next -> next.set("frames", false));

        elapse(10);
        assertThat(statuses).containsExactly(SUCCESS);
        assertThat(bench.telemetry("Dropped_Packets", Long.class)).endsWith(2L);
        send(packet(3, 10));
        assertThat(sent).hasSize(2).endsWith(packet(3, 10));
    }

    @Test
    void warnsWhenItsOwnSettingsAloneChangeAndNotWhenBothSidesDo() {
        FramingSink uplink = bench.input("uplinkFraming", FramingSink.class);
        uplink.framing(true, 68);
        bench.drain();

        bench.swap(next -> next.set("spacecraft-id", 69));
        uplink.framing(true, 69);
        elapse(0);
        bench.expect(out -> out.droppedPackets(0));

        bench.swap(next -> next.set("spacecraft-id", 70));
        elapse(0);
        bench.swap();
        elapse(0);
        bench.expect(out -> out.framingDiffers(true, 70, true, 69));
    }

    private void linkIsReady() {
        bench.input("linkStatus", ComStatusSink.class).status(SUCCESS);
        bench.drain();
    }

    private void send(Bytes packet) {
        bench.input("packets", ComSink.class).com(packet, 0);
    }

    private void elapse(int millis) {
        bench.clock().elapse(Duration.ofMillis(millis));
    }
}
