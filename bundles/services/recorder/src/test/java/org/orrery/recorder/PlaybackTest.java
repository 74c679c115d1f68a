package org.orrery.recorder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.orrery.component.CommandStatus.FAILURE;
import static org.orrery.component.CommandStatus.SUCCESS;
import static org.orrery.recorder.Deck.numbers;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.orrery.comms.Backlog;

class PlaybackTest {
    private static final String FIRST = "recordings/subject-000001.rec";

    private final Deck deck = new Deck(builder -> builder.leaveOpen("telemetry"));

    @AfterEach
    void noHandlerHasThrown() {
        assertThat(deck.bench.takeIncidents()).isEmpty();
    }

    @Test
    void playsARangeWithItsOriginalTimesAndRecordsNoneOfItAgain() throws IOException {
        for (int second = 0; second < 5; second++) {
            deck.count(1);
            deck.ring();
            deck.pass(1000);
        }
        List<String> before = deck.onDisk();

        assertThat(deck.play(1, 2)).isEqualTo(SUCCESS);
        deck.pass(5000);

        assertThat(deck.bench.calls("playback"))
                .map(call -> call.subList(0, 2))
                .containsExactly(
                        List.of(false, Deck.at(1)),
                        List.of(true, Deck.at(1)),
                        List.of(false, Deck.at(2)),
                        List.of(true, Deck.at(2)));
        assertThat(deck.said("Playback_Ended")).containsExactly(List.of("Complete", 4L, 0L, 0L));
        assertThat(deck.onDisk()).isEqualTo(before);
    }

    @Test
    void playsEveryPassThroughARangeWhenTheClockWasSetBack() {
        for (int second : new int[] {10, 11, 500, 10, -300, 11}) {
            deck.bench.clock().setTime(Deck.at(second));
            deck.count(1);
            deck.pass(1000);
        }

        deck.play(10, 11);
        deck.bench.clock().setTime(Deck.at(-9000));
        deck.pass(1000);

        assertThat(deck.playedCounts()).containsExactly(0, 1, 3, 5);
    }

    @Test
    void keepsToItsRateAndEndsWithWhatWasRecordedBeforeTheCommand() {
        deck.count(2000);
        deck.play(0, 1_000_000);

        deck.pass(999);
        assertThat(deck.playedCounts()).isEqualTo(numbers(0, 500));
        deck.count(2000);
        deck.pass(10_000);

        assertThat(deck.playedCounts()).isEqualTo(numbers(0, 2000));
        assertThat(deck.said("Playback_Ended")).hasSize(1);
    }

    @Test
    void waitsWhileLiveMessagesDoOrThereIsNoGroundOrItIsRefused() {
        deck.count(100);
        deck.play(0, 1);
        deck.pass(30);

        for (int backlog : new int[] {1, Backlog.NO_PEER}) {
            deck.backlog = backlog;
            deck.pass(5000);
            assertThat(deck.playedCounts()).isEqualTo(numbers(0, 20));
        }
        deck.backlog = 0;
        deck.bench.unbind("playback");
        deck.pass(5000);
        deck.bench.bind("playback");
        deck.pass(5000);

        assertThat(deck.playedCounts()).isEqualTo(numbers(0, 100));
        assertThat(deck.said("Playback_Waiting")).hasSize(1);
    }

    @Test
    void stopsOnCommandAndPlaysOneRangeAtATime() {
        deck.count(100);
        assertThat(deck.play(1, 0)).isEqualTo(FAILURE);
        deck.play(0, 1);
        deck.pass(10);
        assertThat(deck.play(0, 1)).isEqualTo(FAILURE);

        assertThat(deck.bench.command("Stop_Playback")).isEqualTo(SUCCESS);
        deck.pass(5000);

        assertThat(deck.playedCounts()).isEqualTo(numbers(0, 10));
        assertThat(deck.said("Playback_Ended")).containsExactly(List.of("Stopped", 10L, 0L, 0L));
        assertThat(deck.said("Playback_Refused")).hasSize(2);
        assertThat(deck.play(0, 1)).isEqualTo(SUCCESS);
    }

    @Test
    void goesOnThroughSwapsWithNoGapOrRepeat() {
        deck.count(Deck.FILEFUL + 500);
        deck.play(0, 1);

        for (int round = 0; round < 30; round++) {
            deck.pass(333);
            deck.bench.swap();
        }

        assertThat(deck.playedCounts()).isEqualTo(numbers(0, Deck.FILEFUL + 500));
    }

    @Test
    void givesTodaysIdsAndSkipsWhatTodaysDictionaryWouldMisread() {
        deck.ring();
        Stream.of("Count", "Level", "Depth", "Place").forEach(channel -> deck.sample(channel, "00000001"));
        deck.sample("Mode", "01");
        deck.backlog = 1;
        deck.play(0, 1);
        deck.pass(100);

        deck.bench.swap(next -> next.peer("probe", Probe.Later.class));
        deck.backlog = 0;
        deck.pass(1000);

        assertThat(deck.bench.calls("playback"))
                .map(call -> call.get(2))
                .containsExactly(deck.idOf("Count"), deck.idOf("Mode"));
        assertThat(deck.said("Playback_Ended")).containsExactly(List.of("Complete", 2L, 4L, 0L));
    }

    @Test
    void passesOverADamagedBlockAndAFileThatIsRemovedMeanwhile() throws IOException {
        for (int block = 0; block < 6; block++) {
            deck.count(20);
            deck.pass(1000);
            if (block >= 2) {
                deck.bench.command("Finish_File");
            }
        }
        byte[] file = deck.bench.files().read(FIRST, Deck.FILE_BYTES);
        file[file.length / 2] ^= 1;
        deck.bench.files().write(FIRST, file);
        deck.play(0, 100);
        deck.pass(10);

        deck.bench.files().remove(FIRST);
        deck.bench.files().remove("recordings/subject-000003.rec");
        deck.pass(5000);

        assertThat(deck.playedCounts())
                .isEqualTo(Stream.of(numbers(0, 20), numbers(40, 80), numbers(100, 120))
                        .flatMap(List::stream)
                        .toList());
        assertThat(deck.said("Playback_Unreadable")).map(said -> said.get(0)).containsExactly(1L, 3L);
    }
}
