package org.orrery.tcp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.orrery.comms.ComStatus.FAILURE;
import static org.orrery.comms.ComStatus.SUCCESS;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.orrery.comms.ComSink;
import org.orrery.comms.ComStatus;
import org.orrery.comms.ComStatusSink;
import org.orrery.comms.Deframer;
import org.orrery.comms.FlowControl;
import org.orrery.comms.LinkListener;
import org.orrery.packed.Bytes;
import org.orrery.runtime.platform.SteppedPeer;
import org.orrery.testkit.Bench;

/** A link that is swapped with a peer connected. The frames that it receives are two bytes each. */
class SwapTest {
    private final List<ComStatus> statuses = new ArrayList<>();
    private final List<Boolean> states = new ArrayList<>();
    private final List<Integer> frames = new ArrayList<>();
    private final Bench<TcpLink, TcpLink.Outputs> bench = Bench.of(TcpLink.class, TcpLink.Outputs.class)
            .set("port", 7000)
            .bind("status", ComStatusSink.class, statuses::add)
            .bind("listeners[0]", LinkListener.class, states::add)
            .bind("deframer", Deframer.class, this::deframe)
            .start();
    private final SteppedPeer peer = bench.peer();

    @BeforeEach
    void connect() {
        peer.connect();
        statuses.clear();
        states.clear();
        bench.clear();
    }

    @Test
    void keepsTheConnectionAndHalfAFrameAndTellsNobody() {
        peer.feed(Bytes.ofHex("01"));
        bench.clear();

        bench.swap();
        elapse(0);

        bench.expectNothing();
        peer.feed(Bytes.ofHex("02"));
        send(Bytes.ofHex("ab"));
        assertThat(frames).containsExactly(0x0102);
        assertThat(peer.take()).hasToString("ab");
        assertThat(statuses).containsExactly(SUCCESS);
    }

    @Test
    void givesTheStatusThatItOwedOnceThereIsRoom() {
        peer.setReading(false);
        int sent = 0;
        for (; statuses.size() == sent; sent++) {
            send(Bytes.of(new byte[1000]));
        }

        bench.swap();
        elapse(0);
        assertThat(statuses).hasSize(sent - 1);

        peer.setReading(true);
        assertThat(peer.take().length()).isEqualTo(1000 * sent);
        assertThat(statuses).hasSize(sent).containsOnly(SUCCESS);
    }

    @Test
    void takesAnotherPatienceWithTheSameConnection() {
        bench.swap(next -> next.set("patience", "2 s"));

        peer.feed(Bytes.ofHex("01"));
        elapse(1999);
        peer.feed(Bytes.ofHex("02"));
        assertThat(frames).containsExactly(0x0102);
        assertThat(states).isEmpty();
    }

    @Test
    void movesToAnotherPortAndGoesOnCounting() {
        send(Bytes.ofHex("ab"));
        peer.feed(Bytes.ofHex("01"));

        bench.swap(next -> next.set("port", 7001));
        elapse(0);

        assertThat(peer.isOpen()).isFalse();
        assertThat(bench.events("Listening"))
                .singleElement()
                .matches(event -> event.value().containsValue(7001L));
        assertThat(latest("Port")).isEqualTo(7001);
        bench.peer().connect();
        bench.peer().feed(Bytes.ofHex("0203"));
        send(Bytes.ofHex("cd"));
        assertThat(bench.peer().take()).hasToString("cd");
        assertThat(frames).containsExactly(0x0203);
        assertThat(states).containsExactly(false, true);
        assertThat(statuses).containsExactly(SUCCESS, FAILURE, SUCCESS, SUCCESS);
        assertThat(Stream.of("Connections", "Frames_Sent", "Bytes_Discarded").map(this::latest))
                .containsExactly(2L, 2L, 1L);
    }

    @Test
    void goesDownWhenItIsSwitchedOffAndRemembersTheFlowUntilItIsOnAgain() {
        bench.input("flow", FlowControl.class).setReceiving(false);

        bench.swap(next -> next.set("mode", "Off"));

        assertThat(peer.isOpen()).isFalse();
        assertThat(states).containsExactly(false);
        assertThat(statuses).containsExactly(FAILURE);

        bench.swap(next -> next.set("mode", "Listen"));

        bench.peer().connect();
        bench.peer().feed(Bytes.ofHex("0102"));
        assertThat(frames).isEmpty();
        bench.input("flow", FlowControl.class).setReceiving(true);
        elapse(0);
        assertThat(frames).containsExactly(0x0102);
        assertThat(statuses).containsExactly(FAILURE, SUCCESS);
    }

    @Test
    void tellsOnlyANewListenerThatItIsUp() {
        bench.swap(next -> next.size("listeners", 2));

        bench.expect(out -> out.listeners().get(1).linkChanged(true));
    }

    private int deframe(Bytes bytes, boolean overdue) {
        if (bytes.length() < 2) {
            return overdue ? 1 : 0;
        }
        frames.add(bytes.u16(0));
        return 2;
    }

    private void send(Bytes frame) {
        bench.input("send", ComSink.class).com(frame, 0);
    }

    private long latest(String channel) {
        elapse(1000);
        List<Long> values = bench.telemetry(channel, Long.class);
        return values.get(values.size() - 1);
    }

    private void elapse(int millis) {
        bench.clock().elapse(Duration.ofMillis(millis));
    }
}
