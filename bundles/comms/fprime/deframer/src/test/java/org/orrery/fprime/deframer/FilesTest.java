package org.orrery.fprime.deframer;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.orrery.fprime.Packets;
import org.orrery.fprime.Protocol;
import org.orrery.packed.Bytes;

class FilesTest {
    private static final String PART = "010000000100000000" + "0100" + "5a".repeat(256);

    private final Ground ground = Ground.withFiles(Protocol.V3);

    @ParameterizedTest
    @EnumSource(Protocol.class)
    void passesAFilePacketOnWithoutItsDescriptor(Protocol protocol) {
        Ground own = Ground.withFiles(protocol);

        own.send(Ground.frame(protocol, Packets.FILE, PART) + own.numbered(7));

        assertThat(own.bench.calls("files")).containsExactly(List.of(Bytes.ofHex(PART), 0));
        assertThat(own.numbers()).containsExactly(7);
    }

    @Test
    void holdsTheGroundBackWhileTheReceiverIsFullAndLosesNothing() {
        ground.bench.setRefusing("files", true);
        ground.send(part() + ground.numbered(7));
        offerAgainAfter(1900);
        assertThat(ground.numbers()).isEmpty();

        ground.bench.setRefusing("files", false);
        offerAgainAfter(20);

        assertThat(ground.numbers()).containsExactly(7);
        assertThat(ground.count("Packets_Rejected")).isZero();
    }

    @Test
    void letsCommandsPastTwoUploadsToAReceiverThatIsStuckAndCountsThePatienceThroughASwap() {
        ground.bench.setRefusing("files", true);
        ground.send(part().repeat(50) + ground.numbered(1) + part().repeat(50) + ground.numbered(2));
        offerAgainAfter(1000);
        ground.bench.swap();
        offerAgainAfter(999);
        assertThat(ground.numbers()).isEmpty();

        offerAgainAfter(1);

        assertThat(ground.numbers()).containsExactly(1, 2);
        assertThat(ground.count("Packets_Rejected")).isEqualTo(100);
        assertThat(ground.reports("File_Packet_Dropped")).hasSize(1);
    }

    @Test
    void waitsForEverForAReceiverThatKeepsTheLeastRate() {
        trickle(21);

        assertThat(ground.count("Packets_Rejected")).isZero();
    }

    @Test
    void givesUpOnAReceiverThatMovesButTooSlowly() {
        trickle(5);

        assertThat(ground.count("Packets_Rejected")).isPositive();
    }

    @Test
    void isPatientAgainOnceTheReceiverHasCaughtUp() {
        ground.bench.setRefusing("files", true);
        ground.send(part());
        offerAgainAfter(60_000);
        ground.bench.setRefusing("files", false);
        for (int i = 0; i < 1000; i++) {
            ground.send(part());
        }

        ground.bench.setRefusing("files", true);
        ground.send(part());
        offerAgainAfter(1000);

        assertThat(ground.count("Packets_Rejected")).isEqualTo(1);
    }

    /** For 4 s, the receiver has room for so many packets every 20 ms. */
    private void trickle(int packets) {
        String part = part();
        for (int round = 0; round < 200; round++) {
            ground.bench.setRefusing("files", true);
            ground.send(part);
            offerAgainAfter(20);
            ground.bench.setRefusing("files", false);
            ground.send(part.repeat(packets - 1));
        }
    }

    private void offerAgainAfter(int millis) {
        ground.bench.clock().advance(Duration.ofMillis(millis));
        ground.send("");
    }

    private static String part() {
        return Ground.frame(Protocol.V3, Packets.FILE, PART);
    }
}
