package org.orrery.logger;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.orrery.component.CommandStatus;
import org.orrery.connector.EventHistory;
import org.orrery.model.IdBases;
import org.orrery.testkit.Bench;

class SwapTest {
    private final Rig rig = new Rig(Map.of("history", 4));
    private final Bench<EventLogger, EventLogger.Outputs> bench = rig.bench;

    @Test
    void keepsItsFiltersAndItsHistory() {
        bench.command("Block_Event", "talker.Moved");
        bench.command("Block_Severity", "COMMAND");
        rig.log(Talker.DOOMED, 1, 2, 3, 4);

        bench.swap(next -> next.peer("other", Talker.class));

        rig.log(Talker.MOVED, Talker.COMMANDED, Talker.TRACED, Talker.HOT);
        assertThat(rig.history()).containsExactly(Talker.DOOMED, 2, 3, 4, Talker.HOT);
    }

    @ParameterizedTest
    @CsvSource({"0, 2", "3, 2", "3, 9", "4, 3", "6, 1", "6, 3", "6, 4", "7, 9", "8, 5"})
    void keepsTheNewestEventsThatFitAnotherHistoryUnderTheirNumbers(int logged, int capacity) {
        rig.log(IntStream.range(100, 100 + logged).toArray());

        bench.swap(next -> next.set("history", capacity));

        int kept = Math.min(logged, Math.min(4, capacity));
        assertThat(rig.history())
                .isEqualTo(IntStream.range(100 + logged - kept, 100 + logged)
                        .boxed()
                        .toList());
        rig.log(200);
        List<String> seen = new ArrayList<>();
        long next = bench.input("history", EventHistory.class)
                .read(logged, 10, (time, id, bytes) -> seen.add(id + ":" + bytes));
        assertThat(seen).containsExactly("200:07");
        assertThat(next).isEqualTo(logged + 1);
        assertThat(rig.history()).hasSize(Math.min(kept + 1, capacity));
    }

    @Test
    void printsTheWaitingEventsOfAnInstanceThatHasGone() {
        rig.raise(Talker.MOVED, 3);
        rig.raise(Talker.DOOMED, 4);

        bench.swap(next -> next.withoutPeer("talker"));

        bench.drain();
        assertThat(rig.file()).containsExactly("Moved to 3", "Doomed by 4");
        assertThat(bench.log("fatal.log").flushed()).singleElement().asString().contains("talker.Doomed");
    }

    @Test
    void reportsTheDropsOfTheVersionBefore() {
        int refused = 0;
        while (refused < 3) {
            refused += rig.raise(Talker.HOT, 1) ? 0 : 1;
        }

        bench.swap();

        bench.clock().elapse(Duration.ofSeconds(1));
        assertThat(rig.file()).endsWith("Dropped 3 events that came too fast. The last was talker.Hot (0x1001)");
        assertThat(bench.telemetry("Dropped", Long.class)).containsExactly(0L, 3L);
    }

    @Test
    void goesOnThinningAWarningWhenTheDictionaryChanges() {
        IntStream.range(0, Repeats.BURST + 2).forEach(i -> rig.log(Talker.HOT));

        bench.swap(next -> next.peer("earlier", Talker.class, IdBases.of(0x800)));
        rig.log(Talker.HOT);
        bench.clock().elapse(Duration.ofMinutes(5));
        bench.swap();
        bench.swap();
        rig.log(Talker.HOT);

        assertThat(rig.console()).hasSize(Repeats.BURST + 1).endsWith("Too hot by 7 [and 3 more in events.log]");
    }

    @Test
    void followsTheDiagnosticsSettingOnlyWhenItChanges() {
        bench.swap(next -> next.set("diagnostics", true));
        rig.log(Talker.TRACED);
        bench.command("Block_Severity", "DIAGNOSTIC");
        bench.swap(next -> next.set("history", 8));
        rig.log(Talker.TRACED);

        assertThat(rig.history()).containsOnlyOnce(Talker.TRACED);
    }

    @Test
    void takesAnotherConsoleLevel() {
        bench.swap(next -> next.set("console", "warning-hi"));
        rig.log(Talker.MOVED, Talker.HOT);
        assertThat(rig.console()).containsExactly("Too hot by 7");
    }

    @Test
    void knowsItsOwnEventsByNameAndNotByTheirPlace() {
        int formerId = bench.dictionary()
                .events()
                .byName("subject.Events_Dropped")
                .orElseThrow()
                .id();
        bench.swap(next -> next.ids(new IdBases(1, 0x50, 1)).peer("other", Talker.class, IdBases.of(formerId)));

        assertThat(bench.command("Block_Event", "subject.Events_Dropped")).isEqualTo(CommandStatus.FAILURE);
        assertThat(bench.command("Block_Event", "other.Hot")).isEqualTo(CommandStatus.SUCCESS);
    }
}
