package org.orrery.logger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.orrery.component.CommandStatus.FAILURE;
import static org.orrery.component.CommandStatus.SUCCESS;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.orrery.testkit.Bench;

class FilterTest {
    private final Rig rig = new Rig();
    private final Bench<EventLogger, EventLogger.Outputs> bench = rig.bench;

    @Test
    void aBlockedEventNeverEntersTheQueue() {
        assertThat(rig.raise(Talker.TRACED, 1)).isTrue();
        assertThat(bench.self().queue().accepted()).isZero();
        assertThat(bench.self().queue().refused()).isZero();
    }

    @Test
    void aSeverityCanBeBlockedAndPassed() {
        assertThat(bench.command("Block_Severity", "Warning_Hi")).isEqualTo(SUCCESS);
        assertThat(bench.command("Pass_Severity", "Diagnostic")).isEqualTo(SUCCESS);
        rig.log(Talker.HOT, Talker.TRACED);
        assertThat(rig.file())
                .containsExactly("Warning_Hi events are Blocked", "Diagnostic events are Passed", "At step 7");
    }

    @Test
    void anEventCanBeBlockedByNameAndPassedById() {
        assertThat(bench.command("Block_Event", "talker.hot")).isEqualTo(SUCCESS);
        rig.log(Talker.HOT, Talker.MOVED);
        assertThat(bench.command("Pass_Id", Talker.HOT)).isEqualTo(SUCCESS);
        rig.log(Talker.HOT);
        assertThat(rig.file())
                .containsExactly(
                        "Event talker.Hot (0x1001) is Blocked",
                        "Moved to 7",
                        "Event talker.Hot (0x1001) is Passed",
                        "Too hot by 7");
    }

    @Test
    void anIdOutsideTheDictionaryCanBeBlockedWithoutItsNeighbours() {
        bench.command("Block_Id", 0xFFFF);
        rig.log(0xFFFF, 0xFFFE, 0xFFFF - 32, 0xFFFF - 64);
        assertThat(rig.history()).endsWith(0xFFFE, 0xFFFF - 32, 0xFFFF - 64).doesNotContain(0xFFFF);
    }

    @Test
    void aFatalAndTheLoggersOwnEventsCannotBeBlocked() {
        assertThat(bench.command("Block_Severity", "Warning_Lo")).isEqualTo(SUCCESS);
        assertThat(bench.command("Block_Severity", "Fatal")).isEqualTo(FAILURE);
        assertThat(bench.command("Block_Id", Talker.DOOMED)).isEqualTo(FAILURE);
        assertThat(bench.command("Block_Event", "subject.Events_Dropped")).isEqualTo(FAILURE);
        rig.log(Talker.DOOMED);
        assertThat(rig.file())
                .endsWith(
                        "FATAL always passes, and cannot be blocked",
                        "talker.Doomed always passes, and cannot be blocked",
                        "subject.Events_Dropped always passes, and cannot be blocked",
                        "Doomed by 7");
    }

    @Test
    void aMistypedNameGetsASuggestion() {
        assertThat(bench.command("Pass_Event", "talker.Mvoed")).isEqualTo(FAILURE);
        assertThat(rig.file()).containsExactly("There is no event talker.Mvoed. Did you mean talker.Moved?");
    }

    @Test
    void listsTheFiltersUpToABound() {
        IntStream.range(0x2000, 0x2000 + 40).forEach(id -> bench.command("Block_Id", id));
        int before = rig.file().size();
        bench.command("List_Filters");
        assertThat(rig.file().subList(before, rig.file().size()))
                .hasSize(34)
                .startsWith("Diagnostic events are Blocked", "Event unknown (0x2000) is Blocked")
                .endsWith("Listed 32 of 40 blocked events");
    }
}
