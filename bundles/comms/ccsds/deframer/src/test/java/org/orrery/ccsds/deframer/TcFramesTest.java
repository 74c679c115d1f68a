package org.orrery.ccsds.deframer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.orrery.ccsds.deframer.Uplink.SPACECRAFT;
import static org.orrery.ccsds.deframer.Uplink.damaged;
import static org.orrery.ccsds.deframer.Uplink.deframer;
import static org.orrery.ccsds.deframer.Uplink.frame;
import static org.orrery.ccsds.deframer.Uplink.open;
import static org.orrery.ccsds.deframer.Uplink.packet;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.orrery.comms.LinkListener;
import org.orrery.glue.SettingValues;

class TcFramesTest {
    private final Uplink link = new Uplink(deframer().set("frames", true));
    private final Uplink segmented = new Uplink(deframer().set("frames", true).set("segment-headers", true));

    @Test
    void aFrameGivesEachOfItsPacketsEvenAfterABadOne() {
        link.send(frame(open(1) + damaged(open(2)) + open(3) + "1800"));

        assertThat(link.tags()).containsExactly(1, 3);
        assertThat(link.count("Accepted_Frame_Count")).isOne();
        assertThat(link.count("Rejected_Packet_Count")).isEqualTo(2);
    }

    @Test
    void theLongestFrameIsTaken() {
        String frame = frame(open(1).repeat(71) + packet(0x1800, 2, 13, "1000" + "00".repeat(13)));

        assertThat(frame).hasSize(2 * 1024);
        assertThat(link.send(frame).tags()).hasSize(72);
    }

    static Stream<Arguments> badFrames() {
        return Stream.of(
                Arguments.of(FrameFault.BAD_HEADER, frame(0x6000 | SPACECRAFT, 0, open(1))),
                Arguments.of(FrameFault.BAD_HEADER, open(1)),
                Arguments.of(FrameFault.CUT_SHORT, frame(open(1).repeat(9)).substring(0, 30)),
                Arguments.of(FrameFault.BAD_CRC, damaged(frame(open(1)))),
                Arguments.of(FrameFault.WRONG_SPACECRAFT_ID, frame(0x2000 | 69, 0, open(1))),
                Arguments.of(FrameFault.WRONG_VIRTUAL_CHANNEL, frame(0x2000 | SPACECRAFT, 63, open(1))),
                Arguments.of(FrameFault.NEEDS_COP1, frame(SPACECRAFT, 0, open(1))),
                Arguments.of(FrameFault.NEEDS_COP1, frame(0x3000 | SPACECRAFT, 0, "00")));
    }

    @ParameterizedTest
    @MethodSource("badFrames")
    void aBadFrameHasOneRejectionAndTheNextArrives(FrameFault fault, String frame) {
        link.send(frame + frame(open(2))).fallSilent();

        assertThat(faults(link)).containsExactly(fault);
        assertThat(link.count("Rejected_Frame_Count")).isOne();
        assertThat(link.tags()).containsExactly(2);
    }

    @Test
    void aFrameThatReachesADeframerOfBarePacketsIsReported() {
        Uplink bare = new Uplink(deframer()).send(frame(open(1))).fallSilent();

        assertThat(bare.count("Rejected_Packet_Count")).isPositive();
    }

    @Test
    void aPacketIsJoinedFromItsSegmentsWhereverItIsCut() {
        for (int cut = 1; cut < 13; cut++) {
            String packet = open(cut);
            segmented.send(frame("45" + packet.substring(0, 2 * cut))
                    + frame("05" + packet.substring(2 * cut, 2 * cut + 2))
                    + frame("85" + packet.substring(2 * cut + 2)));
        }
        segmented.send(frame("c5" + open(13) + open(14)));

        assertThat(segmented.tags())
                .isEqualTo(IntStream.rangeClosed(1, 14).boxed().toList());
    }

    @Test
    void aSegmentThatContinuesNothingOrAnotherMapOrOverflowsIsRejected() {
        segmented.send(frame("85" + open(1)));
        segmented.send(frame("45" + "1800") + frame("86" + open(2).substring(4)));
        segmented.send(frame("45" + "00".repeat(1000)) + frame("85" + "00".repeat(281)));

        assertThat(faults(segmented)).hasSize(3).containsOnly(FrameFault.BROKEN_SEGMENTS);
        assertThat(segmented.send(frame("c5" + open(3))).tags()).containsExactly(3);
    }

    @Test
    void aPacketWhoseLastSegmentNeverCameIsCutShort() {
        segmented.send(frame("45" + "1800") + frame("c5" + open(2)));

        assertThat(segmented.bench.events("Packet_Cut_Short")).hasSize(1);
        assertThat(segmented.tags()).containsExactly(2);
    }

    @Test
    void segmentsAreNotJoinedAcrossABadFrameOrANewConnection() {
        String first = frame("45" + "1800");
        String last = frame("85" + open(1).substring(4));
        segmented.send(first + damaged(last) + last + first);
        segmented.bench.input("link", LinkListener.class).linkChanged(true);

        assertThat(segmented.send(last).tags()).isEmpty();
        assertThat(faults(segmented))
                .containsExactly(FrameFault.BAD_CRC, FrameFault.BROKEN_SEGMENTS, FrameFault.BROKEN_SEGMENTS);
    }

    private static List<FrameFault> faults(Uplink uplink) {
        return uplink.bench.events("Frame_Rejected").stream()
                .map(event -> SettingValues.literal(event.value().get("Fault"), FrameFault.values()))
                .toList();
    }
}
