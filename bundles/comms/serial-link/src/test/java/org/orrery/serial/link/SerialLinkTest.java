package org.orrery.serial.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.orrery.comms.ComStatus.FAILURE;
import static org.orrery.comms.ComStatus.SUCCESS;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.orrery.comms.ComSink;
import org.orrery.comms.ComStatus;
import org.orrery.comms.ComStatusSink;
import org.orrery.comms.Deframer;
import org.orrery.packed.Bytes;
import org.orrery.runtime.platform.SteppedPeer;
import org.orrery.serial.SerialLine;
import org.orrery.testkit.Bench;

/** The link on a bench, where no port is opened. The frames that it receives are two bytes each. */
class SerialLinkTest {
    private final List<ComStatus> statuses = new ArrayList<>();
    private final List<Integer> frames = new ArrayList<>();
    private final Bench<SerialLink, SerialLink.Outputs> bench = Bench.of(SerialLink.class, SerialLink.Outputs.class)
            .set("device", "radio")
            .set("baud", 9600)
            .bind("status", ComStatusSink.class, statuses::add)
            .bind("deframer", Deframer.class, this::deframe)
            .start();
    private final SteppedPeer peer = bench.peer();

    @Test
    void failsFramesWhileThePortIsClosedAndIsReadyEachTimeThatItOpens() {
        send(1);
        peer.connect();
        send(1);
        peer.drop();
        peer.connect();

        assertThat(statuses).containsExactly(FAILURE, SUCCESS, SUCCESS, FAILURE, SUCCESS);
        assertThat(bench.events("Link_Up"))
                .hasSize(2)
                .allMatch(event -> event.value().containsValue("radio"));
        assertThat(bench.events("Link_Down")).hasSize(1);
    }

    @Test
    void holdsItsStatusBackWithATenthOfASecondWaiting() {
        peer.connect();
        peer.setReading(false);
        statuses.clear();

        send(80);
        send(80);
        assertThat(statuses).containsExactly(SUCCESS);

        peer.setReading(true);
        assertThat(statuses).containsExactly(SUCCESS, SUCCESS);
    }

    @Test
    void givesASlowLineTheTimeThatAFrameTakes() {
        peer.connect();

        peer.feed(Bytes.ofHex("01"));
        bench.clock().elapse(Duration.ofMillis(1300));
        peer.feed(Bytes.ofHex("0203"));
        bench.clock().elapse(Duration.ofMillis(1320));
        peer.feed(Bytes.ofHex("0405"));

        assertThat(frames).containsExactly(0x0102, 0x0405);
    }

    @Test
    void keepsThePortAndHalfAFrameInASwap() {
        peer.connect();
        peer.feed(Bytes.ofHex("01"));
        bench.clear();

        bench.swap();
        peer.feed(Bytes.ofHex("02"));

        assertThat(frames).containsExactly(0x0102);
        assertThat(bench.events("Link_Down")).isEmpty();
    }

    @Test
    void opensThePortAgainWithOtherSettings() {
        peer.connect();

        bench.swap(next -> next.set("data-bits", 7)
                .set("parity", "Even")
                .set("stop-bits", 2)
                .set("flow-control", "Rts_Cts"));
        bench.peer().connect();

        assertThat(peer.isOpen()).isFalse();
        assertThat(bench.peer().spec().device())
                .contains(new SerialLine("radio", 9600, 7, SerialLine.Parity.EVEN, 2, SerialLine.Flow.RTS_CTS));
        assertThat(statuses).containsExactly(SUCCESS, FAILURE, SUCCESS);
    }

    private void send(int length) {
        bench.input("send", ComSink.class).com(Bytes.of(new byte[length]), 0);
    }

    private int deframe(Bytes bytes, boolean overdue) {
        if (bytes.length() < 2) {
            return overdue ? 1 : 0;
        }
        frames.add(bytes.u16(0));
        return 2;
    }
}
