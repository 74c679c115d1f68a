package org.orrery.tcp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.orrery.comms.ComStatus.FAILURE;
import static org.orrery.comms.ComStatus.SUCCESS;

import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.orrery.comms.ComSink;
import org.orrery.comms.ComStatus;
import org.orrery.comms.ComStatusSink;
import org.orrery.comms.FlowControl;
import org.orrery.comms.LinkListener;
import org.orrery.packed.Bytes;
import org.orrery.runtime.platform.SteppedPeer;
import org.orrery.testkit.Allocations;
import org.orrery.testkit.Bench;

class DownlinkTest {
    private static final int FRAME_BYTES = 1000;

    private final List<ComStatus> statuses = new ArrayList<>();
    private Runnable onSuccess = () -> {};
    private final Bench<TcpLink, TcpLink.Outputs> bench = Bench.of(TcpLink.class, TcpLink.Outputs.class)
            .bind("status", ComStatusSink.class, this::note)
            .leaveOpen("deframer")
            .start();
    private final SteppedPeer peer = bench.peer();
    private int offered;

    @Test
    void givesOneSuccessWhenItComesUpAndOneForEachFrame() {
        assertThat(statuses).isEmpty();
        peer.connect();
        assertThat(statuses).containsExactly(SUCCESS);
        send();

        assertThat(statuses).containsExactly(SUCCESS, SUCCESS);
        assertThat(peer.take()).isEqualTo(frame(0));
    }

    @Test
    void failsAndCountsAFrameThatFindsItDown() {
        send();
        peer.connect();

        assertThat(statuses).containsExactly(FAILURE, SUCCESS);
        assertThat(peer.takeWrites()).isEmpty();
        assertThat(count("Frames_Dropped")).isEqualTo(1);
    }

    @Test
    void holdsItsStatusBackWhileThePeerIsSlow() {
        sendOnEachSuccess(100);
        peer.setReading(false);
        peer.connect();
        assertThat(offered).isLessThan(100);
        assertThat(statuses).hasSize(offered).containsOnly(SUCCESS);

        peer.setReading(true);
        assertThat(statuses).hasSize(101).containsOnly(SUCCESS);
        assertThat(numbersIn(peer.take()))
                .isEqualTo(IntStream.range(0, 100).boxed().toList());
    }

    @Test
    void resumesUnaidedAndCountsWhatWasInFlightWhenThePeerGoesMidSend() {
        sendOnEachSuccess(100);
        peer.setReading(false);
        peer.connect();
        int inFlight = offered;
        peer.drop();
        assertThat(statuses).hasSize(inFlight + 1).endsWith(SUCCESS, FAILURE);

        peer.setReading(true);
        peer.connect();
        assertThat(numbersIn(peer.take()))
                .isEqualTo(IntStream.range(inFlight, 100).boxed().toList());
        assertThat(count("Frames_Dropped")).isEqualTo(inFlight);
        assertThat(count("Frames_Sent")).isEqualTo(100 - inFlight);
    }

    @Test
    void doesNotRecurseWhenASenderSendsFromWithinItsStatus() {
        ComSink input = bench.input("send", ComSink.class);
        onSuccess = () -> {
            if (offered++ < 1000) {
                input.com(Bytes.ofHex("01"), 0);
            }
        };
        peer.connect();

        assertThat(peer.take().length()).isEqualTo(1000);
        assertThat(bench.takeIncidents()).isEmpty();
    }

    @Test
    void repeatsItsReadinessAndStateToThoseThatAreBoundLate() {
        bench.unbind("status");
        bench.unbind("listeners");
        peer.connect();
        bench.clear();
        bench.bind("status");
        bench.bind("listeners");

        assertThat(statuses).containsExactly(SUCCESS);
        assertThat(bench.calls("listeners")).containsExactly(List.of(true));
    }

    @Test
    void holdsNoMonitorWhileItTellsAListenerWhichMayBePaused() {
        List<Integer> monitorsHeld = new ArrayList<>();
        long[] self = {Thread.currentThread().getId()};
        var link = Bench.of(TcpLink.class)
                .bind(
                        "listeners",
                        LinkListener.class,
                        up -> monitorsHeld.add(ManagementFactory.getThreadMXBean()
                                .getThreadInfo(self, true, false)[0]
                                .getLockedMonitors()
                                .length))
                .start();
        link.peer().connect();
        link.unbind("listeners");
        link.bind("listeners");

        assertThat(monitorsHeld).containsExactly(0, 0, 0);
    }

    @Test
    void sendsOneCopyOfEachFrameAndFewEventsThroughAHundredConnections() {
        for (int i = 0; i < 100; i++) {
            peer.connect();
            send();
            assertThat(peer.take()).isEqualTo(frame(i));
            peer.drop();
        }
        assertThat(statuses).hasSize(300).endsWith(SUCCESS, SUCCESS, FAILURE);
        assertThat(bench.calls("listeners")).hasSize(201);
        assertThat(bench.events("Link_Up")).hasSize(5);
        assertThat(bench.events("Link_Down")).hasSize(5);
        assertThat(count("Connections")).isEqualTo(100);
    }

    @Test
    void warnsWhenOneGroundTakesTheLinkFromAnother() {
        peer.connect();
        peer.connect();

        assertThat(bench.events("Peer_Replaced")).hasSize(1);
        assertThat(statuses).containsExactly(SUCCESS, FAILURE, SUCCESS);
    }

    @Test
    void losesNoFrameAndKeepsItsConnectionWhenItIsRestartedWithASlowPeer() {
        sendOnEachSuccess(100);
        peer.setReading(false);
        peer.connect();
        bench.restart();
        peer.setReading(true);

        assertThat(numbersIn(peer.take()))
                .isEqualTo(IntStream.range(0, 100).boxed().toList());
        assertThat(count("Connections")).isEqualTo(1);
    }

    @Test
    void stopsQuietlyAfterItsReceivers() {
        peer.connect();
        bench.unbind("status");
        bench.unbind("listeners");
        bench.stop();

        assertThat(bench.takeIncidents()).isEmpty();
    }

    @Test
    void publishesNothingWhileNothingHappens() {
        bench.clear();
        bench.clock().elapse(Duration.ofHours(1));
        bench.expectNothing();
    }

    @Test
    void failsEveryFrameWhenItIsOff() {
        var off = Bench.of(TcpLink.class).set("mode", "Off").start();
        off.input("flow", FlowControl.class).setReceiving(true);
        off.input("send", ComSink.class).com(frame(0), 0);

        assertThat(off.calls("status")).hasSize(1).isEqualTo(List.of(List.of(FAILURE)));
        assertThatThrownBy(off::peer).hasMessageContaining("no socket");
    }

    @Test
    void refusesToDialNoPort() {
        assertThatThrownBy(() -> Bench.of(TcpLink.class).set("mode", "Dial").start())
                .hasMessageContaining("Set its port");
    }

    @Test
    void sendsWithoutAllocating() {
        var quiet = Bench.of(TcpLink.class).leaveOpen("status").start();
        quiet.peer().connect();
        ComSink input = quiet.input("send", ComSink.class);
        Bytes frame = Bytes.ofHex("0102");

        assertThat(Allocations.of(() -> input.com(frame, 0))).isZero();
    }

    private void note(ComStatus status) {
        statuses.add(status);
        if (status == SUCCESS) {
            onSuccess.run();
        }
    }

    private void sendOnEachSuccess(int frames) {
        onSuccess = () -> {
            if (offered < frames) {
                send();
            }
        };
    }

    private void send() {
        bench.input("send", ComSink.class).com(frame(offered++), 0);
    }

    private long count(String channel) {
        bench.clock().elapse(Duration.ofSeconds(1));
        List<Long> values = bench.telemetry(channel, Long.class);
        return values.get(values.size() - 1);
    }

    private static Bytes frame(int number) {
        byte[] bytes = new byte[FRAME_BYTES];
        Arrays.fill(bytes, (byte) number);
        return Bytes.of(bytes);
    }

    private static List<Integer> numbersIn(Bytes stream) {
        List<Integer> numbers = new ArrayList<>();
        for (int at = 0; at < stream.length(); at += FRAME_BYTES) {
            assertThat(new Bytes().wrap(stream, at, FRAME_BYTES)).isEqualTo(frame(stream.u8(at)));
            numbers.add(stream.u8(at));
        }
        return numbers;
    }
}
