package org.orrery.fprime.deframer;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.orrery.comms.UplinkStage;
import org.orrery.fprime.Protocol;
import org.orrery.model.IdBases;

/** A deframer that is swapped in the middle of its stream. */
class SwapTest {
    private final Ground ground = new Ground(Protocol.V3);

    @Test
    void goesOnWithItsHuntAndItsCountsWhereverTheSwapFalls() {
        String stream = ground.numbered(1) + "ffffff" + ground.numbered(2);
        for (int at = 0; at < stream.length(); at += 2) {
            ground.send(stream.substring(at, at + 2));
            ground.bench.swap();
        }

        assertThat(ground.numbers()).containsExactly(1, 2);
        assertThat(Stream.of("Commands_Accepted", "Frames_Rejected", "Bytes_Discarded")
                        .map(ground::count))
                .containsExactly(2L, 1L, 3L);
    }

    @Test
    void takesTheCommandsOfTheNewDictionaryAtOnce() {
        ground.bench.swap(next -> next.withoutPeer("probe").peer("other", Probe.class, IdBases.of(0x10)));

        ground.send(ground.command(0x10, "00000007") + ground.numbered(8));

        assertThat(ground.numbers()).containsExactly(7);
        assertThat(ground.bench.calls("progress"))
                .containsExactly(List.of(Ground.NUMBER, Ground.NUMBER, UplinkStage.ID_ERROR));
    }

    @Test
    void remembersTheFramingOfAFramerThatIsAway() {
        ground.send(ground.numbered(1));
        ground.bench.unbind("framing");

        ground.bench.swap();

        ground.send(ground.numbered(2));
        assertThat(ground.numbers()).containsExactly(1, 2);
    }
}
