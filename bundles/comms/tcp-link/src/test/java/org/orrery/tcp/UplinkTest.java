package org.orrery.tcp;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.orrery.comms.Deframer;
import org.orrery.comms.FlowControl;
import org.orrery.packed.Bytes;
import org.orrery.runtime.platform.SteppedPeer;
import org.orrery.testkit.Bench;

/** The frames here are 0xAA, a length and so many bytes. */
class UplinkTest {
    private static final String FALSE_HEADER = "aaf0";

    private final List<String> frames = new ArrayList<>();
    private Deframer deframer = this::deframe;
    private final Bench<TcpLink, TcpLink.Outputs> bench = Bench.of(TcpLink.class, TcpLink.Outputs.class)
            .bind("deframer", Deframer.class, (bytes, overdue) -> deframer.take(bytes, overdue))
            .start();
    private final SteppedPeer peer = bench.peer();
    private final FlowControl flow = bench.input("flow", FlowControl.class);

    @BeforeEach
    void connect() {
        peer.connect();
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5})
    void deliversEveryFrameHoweverTheStreamIsCutStoppedOrRestarted(long seed) {
        Random random = new Random(seed);
        List<String> sent = new ArrayList<>();
        StringBuilder hex = new StringBuilder();
        for (int i = 0; i < 1000; i++) {
            byte[] body = new byte[random.nextInt(256)];
            random.nextBytes(body);
            sent.add(Bytes.of(body).toString());
            hex.append("aa%02x".formatted(body.length)).append(Bytes.of(body));
        }
        Bytes stream = Bytes.ofHex(hex.toString());
        for (int at = 0; at < stream.length(); ) {
            int length = Math.min(stream.length() - at, 1 + random.nextInt(random.nextBoolean() ? 5 : 3000));
            peer.feed(new Bytes().wrap(stream, at, length));
            at += length;
            switch (random.nextInt(10)) {
                case 0 -> bench.restart();
                case 1, 2 -> flow.setReceiving(random.nextBoolean());
                default -> bench.clear();
            }
        }
        flow.setReceiving(true);
        elapse(0);

        assertThat(frames).isEqualTo(sent);
    }

    @Test
    void findsTheFrameBehindManyFalseHeadersAfterOnePatience() {
        feed(FALSE_HEADER.repeat(20) + "aa0107");
        elapse(249);
        assertThat(frames).isEmpty();
        elapse(1);
        assertThat(frames).containsExactly("07");
    }

    @Test
    void keepsItsBoundWhileFalseHeadersTrickleIn() {
        for (int millis = 0; millis < 350; millis += 5) {
            feed(FALSE_HEADER + (millis == 100 ? "aa0107" : ""));
            assertThat(frames).hasSizeLessThanOrEqualTo(millis < 330 ? 0 : 1);
            elapse(5);
        }
        assertThat(frames).containsExactly("07");
    }

    @Test
    void givesAFrameThatBeganLaterItsOwnPatience() {
        feed(FALSE_HEADER);
        elapse(200);
        feed("aa0207");
        elapse(200);
        feed("08");

        assertThat(frames).containsExactly("0708");
    }

    @Test
    void doesNotCountTimeWithTheFlowStopped() {
        feed(FALSE_HEADER + "aa0107");
        elapse(100);
        flow.setReceiving(false);
        elapse(10_000);
        flow.setReceiving(true);
        elapse(149);
        assertThat(frames).isEmpty();
        elapse(1);
        assertThat(frames).containsExactly("07");
    }

    @Test
    void stopsBeforeTheNextTakeWhenTheFlowIsStoppedFromWithinOne() {
        deframer = (bytes, overdue) -> {
            flow.setReceiving(false);
            return deframe(bytes, overdue);
        };
        feed("aa0101aa0102");

        assertThat(frames).containsExactly("01");
    }

    @Test
    void deliversWhatCameBeforeTheCloseAndDoesNotJoinItToTheNextConnection() {
        flow.setReceiving(false);
        feed("aa0101aa02");
        peer.drop();
        peer.connect();
        feed("aa0102");
        flow.setReceiving(true);
        elapse(0);

        assertThat(frames).containsExactly("01", "02");
    }

    @Test
    void keepsTheBytesWhileItsDeframerIsAwayOrRefusing() {
        bench.unbind("deframer");
        feed("aa0101aa02");
        elapse(5000);
        bench.setRefusing("deframer", true);
        bench.bind("deframer");
        elapse(5000);
        feed("0203");
        bench.setRefusing("deframer", false);
        elapse(20);

        assertThat(frames).containsExactly("01", "0203");
    }

    @Test
    void losesOneByteToADeframerThatThrows() {
        deframer = (bytes, overdue) -> {
            if (bytes.u8(0) == 0xEE) {
                throw new IllegalStateException("bug");
            }
            return deframe(bytes, overdue);
        };
        feed("eeaa0101");

        assertThat(frames).containsExactly("01");
        assertThat(bench.takeIncidents()).hasSize(1);
    }

    @Test
    void keepsTheBytesOfADeframerThatHasNoRoomBeyondItsPatience() {
        deframer = (bytes, overdue) -> Deframer.LATER;
        feed("aa0101aa01");
        elapse(1000);
        deframer = this::deframe;
        elapse(20);
        feed("02");

        assertThat(frames).containsExactly("01", "02");
        assertThat(bench.events("Deframer_Broke_Contract")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {-2, 0, 100})
    void reportsADeframerThatBreaksItsContractAndGoesOn(int taken) {
        deframer = (bytes, overdue) -> bytes.u8(0) == 0xEE ? taken : deframe(bytes, overdue);
        feed("eeeeeeaa0101");
        elapse(1000);

        assertThat(frames).containsExactly("01");
        assertThat(bench.events("Deframer_Broke_Contract")).hasSize(1);
        assertThat(bench.telemetry("Bytes_Discarded", Number.class)).last().hasToString("3");
    }

    @Test
    void discardsAndCountsWhatComesWhenItHasNoDeframer() {
        var deaf = Bench.of(TcpLink.class).leaveOpen("deframer").start();
        deaf.peer().connect();
        deaf.peer().feed(Bytes.of(new byte[200_000]));
        deaf.clock().elapse(Duration.ofSeconds(1));

        assertThat(deaf.telemetry("Bytes_Discarded", Number.class)).last().hasToString("200000");
    }

    private int deframe(Bytes bytes, boolean overdue) {
        if (bytes.u8(0) != 0xAA) {
            return 1;
        }
        if (bytes.length() < 2 || bytes.length() < 2 + bytes.u8(1)) {
            return overdue ? 1 : 0;
        }
        frames.add(new Bytes().wrap(bytes, 2, bytes.u8(1)).toString());
        return 2 + bytes.u8(1);
    }

    private void feed(String hex) {
        peer.feed(Bytes.ofHex(hex));
    }

    private void elapse(int millis) {
        bench.clock().elapse(Duration.ofMillis(millis));
    }
}
