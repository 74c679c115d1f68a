package org.orrery.ccsds.deframer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.orrery.ccsds.deframer.Uplink.damaged;
import static org.orrery.ccsds.deframer.Uplink.deframer;
import static org.orrery.ccsds.deframer.Uplink.frame;
import static org.orrery.ccsds.deframer.Uplink.open;
import static org.orrery.ccsds.deframer.Uplink.packet;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.orrery.model.IdBases;

/** A deframer that is swapped in the middle of its stream. */
class SwapTest {
    private static final String FIRST_SEGMENT = frame("45" + "1800");
    private static final String LAST_SEGMENT = frame("85" + open(1).substring(4));

    private final Uplink bare = new Uplink(deframer());
    private final Uplink segmented = new Uplink(deframer().set("frames", true).set("segment-headers", true));

    @Test
    void goesOnWithItsHuntAndItsCountsWhereverTheSwapFalls() {
        String stream = open(1) + "ffffff" + open(2) + damaged(open(3)) + open(4);
        for (int at = 0; at < stream.length(); at += 2) {
            bare.send(stream.substring(at, at + 2)).bench.swap();
        }
        Uplink unswapped = new Uplink(deframer()).send(stream).fallSilent();

        assertThat(bare.fallSilent().tags()).containsExactly(1, 2, 4);
        for (String count : List.of("Accepted_Packet_Count", "Rejected_Packet_Count", "Skipped_Bytes")) {
            assertThat(bare.count(count)).as(count).isPositive().isEqualTo(unswapped.count(count));
        }
    }

    @Test
    void findsACommandInAHuntAsSoonAsItIsInTheDictionary() {
        bare.bench.swap(next -> next.peer("second", Valve.class, IdBases.of(0x10)));

        assertThat(bare.send("ffffffffffffff" + packet(0x1800, 5, 0, "0010"))
                        .fallSilent()
                        .tags())
                .containsExactly(5);
    }

    @Test
    void joinsSegmentsFromBeforeAndAfter() {
        segmented.send(FIRST_SEGMENT).bench.swap();

        assertThat(segmented.send(LAST_SEGMENT).tags()).containsExactly(1);
        assertThat(segmented.count("Accepted_Frame_Count")).isEqualTo(2);
    }

    @Test
    void rejectsAnUnfinishedPacketAndTellsTheFramerWhenItsFramingChanges() {
        segmented.send(FIRST_SEGMENT).bench.swap(next -> next.set("frames", false));

        assertThat(segmented.bench.events("Packet_Cut_Short")).hasSize(1);
        assertThat(segmented.bench.calls("framing")).containsExactly(List.of(false, Uplink.SPACECRAFT));
        assertThat(segmented.send(open(2)).tags()).containsExactly(2);

        segmented.bench.swap(next -> next.set("frames", true));
        assertThat(segmented.send(LAST_SEGMENT).tags()).containsExactly(2);
    }
}
