package org.orrery.logger;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.orrery.component.CommandStatus;
import org.orrery.testkit.Bench;

class StormTest {
    private static final int WARNINGS = 100_000;

    private final Rig rig = new Rig();
    private final Bench<EventLogger, EventLogger.Outputs> bench = rig.bench;

    /** Raises warnings ten times as fast as the logger handles them, and says how many it refused. */
    private long storm(int warnings) {
        long refused = 0;
        for (int i = 0; i < warnings; i++) {
            refused += rig.raise(Talker.HOT, i) ? 0 : 1;
            bench.dispatch(i % 10 == 0 ? 1 : 0);
        }
        return refused;
    }

    @Test
    void oneFatalAmongAHundredThousandWarningsStaysInSight() {
        long refused = storm(WARNINGS / 2);
        assertThat(rig.raise(Talker.HOT, 0)).isFalse();
        assertThat(rig.raise(Talker.DOOMED, 9)).isTrue();
        refused += 1 + storm(WARNINGS / 2 - 1);
        bench.clock().elapse(Duration.ofSeconds(1));

        assertThat(rig.history()).startsWith(Talker.DOOMED).hasSize(1 + 1024);
        assertThat(Rig.texts(bench.log("fatal.log").flushed())).containsExactly("Doomed by 9");
        assertThat(rig.file()).containsOnlyOnce("Doomed by 9").hasSize((int) (WARNINGS - refused + 2));
        assertThat(rig.console())
                .hasSize(Repeats.BURST + 2)
                .endsWith(
                        "Doomed by 9",
                        "Dropped " + refused + " events that came too fast. The last was talker.Hot (0x1001)");
        assertThat(bench.telemetry("Dropped", Long.class)).containsExactly(0L, refused);
    }

    @Test
    void dropsAreReportedOnceASecondAndTheReportsEndWithTheStorm() {
        long refused = 0;
        for (int tenth = 0; tenth < 35; tenth++) {
            refused += storm(tenth == 0 ? 6000 : 200);
            bench.clock().advance(Duration.ofMillis(100));
            if (tenth % 10 == 9) {
                bench.clock().elapse(Duration.ZERO);
                refused += storm(6000);
            }
        }
        bench.clock().elapse(Duration.ofSeconds(5));
        List<Long> reports = bench.events("Events_Dropped").stream()
                .map(event -> (Long) event.value().get("Count"))
                .toList();
        assertThat(reports).hasSize(4);
        assertThat(reports.stream().mapToLong(Long::longValue).sum()).isEqualTo(refused);

        bench.clear();
        bench.clock().elapse(Duration.ofHours(1));
        bench.expectNothing();
        rig.log(Talker.MOVED);
        assertThat(rig.console()).endsWith("Moved to 7");
    }

    @Test
    void aWarningThatKeepsComingIsThinnedOnTheConsoleAndHidesNoOther() {
        for (int tenth = 0; tenth <= 100; tenth++) {
            rig.log(Talker.HOT);
            bench.clock().elapse(Duration.ofMillis(100));
        }
        rig.log(0xBEEF);
        assertThat(rig.file()).hasSize(102).noneMatch(text -> text.contains("["));
        assertThat(rig.console())
                .hasSize(7)
                .endsWith(
                        "Too hot by 7",
                        "Too hot by 7 [repeats are thinned here; events.log has all]",
                        "Too hot by 7 [and 95 more in events.log]",
                        "Event 0xbeef is not in the dictionary: 07");
    }

    @Test
    void theConsoleTakesFiftyLinesASecondAndOwnsUpToTheRest() {
        IntStream.range(0, 80).forEach(i -> rig.log(Talker.MOVED));
        rig.log(Talker.DOOMED);
        bench.clock().elapse(Duration.ofSeconds(1));
        rig.log(Talker.MOVED);
        assertThat(rig.console())
                .hasSize(Transcript.CONSOLE_LINES_PER_SECOND + 3)
                .endsWith("Doomed by 7", "30 events came too fast to show here. See events.log", "Moved to 7");
    }

    @Test
    void chatterLeavesRoomForAWarningInTheQueueAndOnTheConsole() {
        IntStream.range(0, 10_000).forEach(i -> rig.raise(Talker.MOVED, i));
        assertThat(rig.raise(Talker.HOT, 7)).isTrue();
        long logged = bench.self().queue().accepted();
        bench.clock().elapse(Duration.ofSeconds(1));
        assertThat(rig.history()).contains(Talker.HOT);
        assertThat(bench.console().flushed()).anyMatch(line -> line.contains("talker.Hot"));
        assertThat(bench.telemetry("Dropped", Long.class)).endsWith(10_001 - logged);
    }

    @Test
    void aCommandWorksAndIsConfirmedWhileTheQueueIsFull() {
        assertThat(storm(6000)).isPositive();
        bench.clear();
        bench.send("Block_Event", "talker.Hot");
        assertThat(bench.calls("responses")).map(response -> response.get(3)).containsExactly(CommandStatus.SUCCESS);
        assertThat(storm(6000)).isZero();
        bench.drain();
        assertThat(rig.file()).endsWith("Event talker.Hot (0x1001) is Blocked");
    }

    @Test
    void aFatalWhoseSenderCannotWaitForRoomIsLoggedAllTheSame() {
        storm(6000);
        int fatals = 0;
        boolean room = true;
        while (room) {
            room = rig.raise(Talker.DOOMED, fatals++);
        }
        bench.clock().elapse(Duration.ofSeconds(1));
        assertThat(Rig.texts(bench.log("fatal.log").flushed()))
                .isEqualTo(IntStream.range(0, fatals)
                        .mapToObj(i -> "Doomed by " + i)
                        .toList());
    }
}
