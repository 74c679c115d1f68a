package org.orrery.sequencer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.orrery.component.CommandStatus.FAILURE;
import static org.orrery.component.CommandStatus.SUCCESS;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ControlTest extends SequencerBench {

    private static final String SAFE = "safing/off.seq";

    @Test
    void stopsDelaysAndLimitsWhileItIsPaused() {
        run("a.seq", "oven.Mark 1\nR00:00:03 oven.Mark 2\nwait until oven.Temperature > 1 within 3 s");
        for (int round = 0; round < 2; round++) {
            pass(SECOND.multipliedBy(2));
            command("Pause", "a.seq");
            pass(TIMEOUT);
            assertThat(slot(1)).isEqualTo("Paused|a.seq|" + (2 + round) + "|0");
            command("Resume", "a.seq");
        }
        pass(SECOND);

        assertThat(millis()).containsExactly(0L, 13_000L);
        assertThat(slot(1)).isEqualTo("Watching|a.seq|3|0");
    }

    @Test
    void takesTheResponseThatComesInAPauseAndSendsNoMore() {
        answerNothing();
        run("a.seq", "oven.Mark 1\noven.Mark 2");
        command("Pause", "a.seq");
        answer(0, SUCCESS);
        pass(TIMEOUT);

        assertThat(marks()).containsExactly(1);
        assertThat(slot(1)).isEqualTo("Paused|a.seq|2|0");
    }

    @Test
    void stepsThroughALoadedSequenceOneLineAtATime() {
        write("a.seq", "oven.Mark 1\nR00:00:01 oven.Mark 2\noven.Mark 3\noven.Mark 4");
        command("Load", "a.seq");
        pass(TIMEOUT);
        assertThat(sent).isEmpty();

        command("Step", "a.seq");
        pass(TIMEOUT);
        command("Step", "a.seq");
        assertThat(command("Step", "a.seq")).isEqualTo(FAILURE);
        pass(TIMEOUT);
        assertThat(millis()).containsExactly(0L, 11_000L);
        assertThat(events("Sequence_Paused")).containsExactly("a.seq|1", "a.seq|2", "a.seq|3");

        command("Resume", "a.seq");
        assertThat(marks()).containsExactly(1, 2, 3, 4);
    }

    @Test
    void cancelsOneSequenceAndLeavesAnother() {
        run("a.seq", "R00:00:01 oven.Mark 1");
        run("b.seq", "R00:00:01 oven.Mark 2");
        command("Cancel", "a.seq");
        pass(SECOND);

        assertThat(marks()).containsExactly(2);
        assertThat(events("Sequence_Cancelled")).containsExactly("a.seq|1|by command");
        assertThat(count("Cancelled")).isOne();
    }

    @ParameterizedTest
    @CsvSource({
        "Pause, wram.seq, Did you mean warm.seq?", "Resume, x, is not running", "Step, x, is not running",
        "Cancel, x, is not running", "Step, warm.seq, is not paused", "Run, warm.seq, has been started already"
    })
    void refusesACommandThatDoesNotApply(String name, String path, String reason) {
        run("warm.seq", "wait 1 s");

        assertThat(command(name, path)).isEqualTo(FAILURE);
        assertThat(events("Sequence_Refused")).singleElement().asString().contains(reason);
        assertThat(slot(1)).isEqualTo("Waiting|warm.seq|1|0");
    }

    @Test
    void givesASafingSequenceTheSlotOfTheLatestOtherWhenAllAreInUse() {
        fillTheSlots();
        command("Cancel", "3.seq");
        run("latest.seq", "wait 1 h");
        write("safing-not.seq", "oven.Mark 1");
        write("safing/bad.seq", "oven.Mark");
        assertThat(command("Run", "safing-not.seq")).isEqualTo(FAILURE);
        assertThat(command("Run", "safing/bad.seq")).isEqualTo(FAILURE);
        bench.clear();

        run(SAFE, "oven.Mark 9\nwait 1 s");

        assertThat(events("Sequence_Cancelled")).containsExactly("latest.seq|1|its slot is needed for " + SAFE);
        assertThat(slot(3)).isEqualTo("Waiting|" + SAFE + "|2|0");
        assertThat(bench.calls("safingCommands")).hasSize(1);
        assertThat(bench.calls("ordinaryCommands")).isEmpty();
    }

    @Test
    void resumesASafingSequenceThatIsRunAgainAndDoesNotRestartIt() {
        run(SAFE, "oven.Mark 1\nR00:00:01 oven.Mark 2");
        command("Pause", SAFE);

        assertThat(command("Run", SAFE)).isEqualTo(SUCCESS);
        pass(SECOND);
        assertThat(marks()).containsExactly(1, 2);
    }

    @Test
    void cancelsAllButSafingSequencesAndTheOneThatAsks() {
        answerNothing();
        run("a.seq", "wait 1 h");
        run("b.seq", "subject.Cancel_All");
        run(SAFE, "wait 1 h");

        command("Cancel_All");

        assertThat(events("Sequence_Cancelled")).containsExactly("a.seq|1|by command");
    }

    @Test
    void saysWhichSequencesItsStopHasEnded() {
        fillTheSlots();
        bench.stop();

        assertThat(events("Sequence_Cancelled")).hasSize(Sequencer.SLOTS).allMatch(it -> it.endsWith("has stopped"));
    }

    @ParameterizedTest
    @CsvSource({"timeout, 0 s", "poll-period, 0 s", "safing-folder, /safing", "safing-folder, ''"})
    void refusesASettingThatCouldNotWork(String key, String value) {
        assertThatThrownBy(() -> builder().set(key, value).start()).hasStackTraceContaining(key + " must be");
    }

    private void fillTheSlots() {
        for (int number = 1; number <= Sequencer.SLOTS; number++) {
            run(number + ".seq", "wait 1 h");
            assertThat(slot(number)).isEqualTo("Waiting|" + number + ".seq|1|0");
        }
    }
}
