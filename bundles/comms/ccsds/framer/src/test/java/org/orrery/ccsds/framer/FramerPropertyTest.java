package org.orrery.ccsds.framer;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.orrery.comms.ComSink;
import org.orrery.comms.ComStatus;
import org.orrery.comms.ComStatusSink;
import org.orrery.packed.Bytes;
import org.orrery.testkit.Bench;

/** A queue and a link that keep the status protocol, and act in a seeded order. */
class FramerPropertyTest {
    private final List<Bytes> offered = new ArrayList<>();
    private final List<Receiver> connections = new ArrayList<>();
    private Bench<?, ?> bench;
    private int frameBytes;
    private boolean queueMaySend;
    private boolean linkUp;
    private boolean frameUnanswered;
    private int failures;

    static IntStream seeds() {
        return IntStream.range(0, 40);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theGroundGetsThePacketsBackForAnySizesAndStatuses(int seed) {
        Random random = new Random(seed);
        frameBytes = 16 + random.nextInt(seed % 4 == 0 ? 2033 : 100);
        bench = Bench.of(CcsdsFramer.class, CcsdsFramer.Outputs.class)
                .set("frames", true)
                .set("frame-bytes", frameBytes)
                .bind("link", ComSink.class, (frame, context) -> transmit(frame))
                .bind("status", ComStatusSink.class, this::tellQueue)
                .start();
        for (int step = 0; step < 2500; step++) {
            if (step % 250 == seed) {
                bench.swap();
            }
            int choice = random.nextInt(100);
            if (choice < 40) {
                offer(7 + random.nextInt(random.nextInt(50) == 0 ? 2042 : 40));
            } else if (choice < 70) {
                succeed();
            } else if (choice < 90) {
                bench.dispatch(1);
            } else if (choice < 98 || seed % 2 == 0) {
                bench.clock().elapse(Duration.ofMillis(random.nextInt(8)));
            } else {
                fail();
            }
        }
        do {
            succeed();
            bench.clock().elapse(Duration.ofMillis(10));
        } while (frameUnanswered);

        List<Bytes> received =
                connections.stream().flatMap(ground -> ground.packets.stream()).toList();
        assertThat(queueMaySend).isTrue();
        assertThat(received).hasSizeGreaterThan(10);
        // A failure costs at most the packet that was part sent.
        assertThat(offered).containsSubsequence(received).hasSizeLessThanOrEqualTo(received.size() + failures);
        assertThat(bench.takeIncidents()).isEmpty();
    }

    private void offer(int length) {
        if (queueMaySend) {
            queueMaySend = false;
            Bytes packet = Receiver.packet(offered.size(), length);
            offered.add(packet);
            bench.input("packets", ComSink.class).com(packet, 0);
        }
    }

    private void tellQueue(ComStatus status) {
        assertThat(queueMaySend && status == ComStatus.SUCCESS)
                .as("a second success")
                .isFalse();
        queueMaySend = status == ComStatus.SUCCESS;
    }

    private void transmit(Bytes frame) {
        assertThat(linkUp && !frameUnanswered).as("the link is ready").isTrue();
        frameUnanswered = true;
        connections.get(connections.size() - 1).take(frame);
    }

    private void succeed() {
        if (!linkUp) {
            connections.add(new Receiver(frameBytes));
        }
        if (!linkUp || frameUnanswered) {
            linkUp = true;
            frameUnanswered = false;
            bench.input("linkStatus", ComStatusSink.class).status(ComStatus.SUCCESS);
        }
    }

    private void fail() {
        if (linkUp) {
            linkUp = false;
            failures++;
            bench.input("linkStatus", ComStatusSink.class).status(ComStatus.FAILURE);
        }
    }
}
