package org.orrery.sequencer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.orrery.component.CommandStatus.FAILURE;
import static org.orrery.component.CommandStatus.SUCCESS;

import java.time.Duration;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.orrery.component.CommandStatus;
import org.orrery.component.Refusal;

class ResponsesTest extends SequencerBench {

    @Test
    void neverTakesAResponseFromBeforeItsRestartForThatOfTheNextSequence() {
        run("a.seq", "oven.Mark 1");
        bench.restart();
        giveSourceIds();
        run("b.seq", "oven.Mark 2\noven.Mark 3");

        answer(0, SUCCESS);
        assertThat(marks()).containsExactly(1, 2);
        answer(1, SUCCESS);
        assertThat(marks()).containsExactly(1, 2, 3);
    }

    @BeforeEach
    void answerByHand() {
        answerNothing();
    }

    @Test
    void failsAtTheTimeLimitOfTheAssemblyOrOfTheSequence() {
        run("a.seq", "oven.Mark 1");
        run("b.seq", "timeout 11 s\noven.Mark 1");
        pass(TIMEOUT.minusNanos(1));
        assertThat(count("Failed")).isZero();

        pass(Duration.ofNanos(1));
        assertThat(events("Sequence_Failed"))
                .singleElement()
                .asString()
                .startsWith("a.seq|1|oven.Mark was not answered in time.");
        pass(SECOND);
        assertThat(count("Failed")).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void neverTakesALateResponseForThatOfTheNextSequence(boolean cancelled) {
        run("a.seq", "oven.Mark 1");
        if (cancelled) {
            command("Cancel", "a.seq");
        } else {
            pass(TIMEOUT);
        }
        bench.swap();
        run("b.seq", "oven.Mark 2\noven.Mark 3");

        answer(0, SUCCESS);
        assertThat(marks()).containsExactly(1, 2);
        assertThat(events("Late_Response")).containsExactly(MARK + "|Success");
        assertThat(count("Late_Responses")).isOne();

        answer(1, SUCCESS);
        assertThat(marks()).containsExactly(1, 2, 3);
    }

    @Test
    void givesEachSequenceItsOwnResponseToTheSameCommand() {
        run("a.seq", "oven.Mark 1");
        run("b.seq", "oven.Mark 2");
        answer(1, FAILURE);
        answer(0, SUCCESS);

        assertThat(events("Sequence_Completed")).containsExactly("a.seq");
        assertThat(events("Sequence_Failed")).containsExactly("b.seq|1|oven.Mark ended with Failure");
    }

    @Test
    void holdsACommandWhoseResponsesAreAllOwedAndSendsOthers() {
        run("a.seq", "repeat 17\ntry oven.Mark 1\nend");
        pass(TIMEOUT.multipliedBy(17));
        assertThat(sent).hasSize(Exchange.SOURCES).extracting(Sent::source).doesNotHaveDuplicates();
        assertThat(events("Failure_Ignored").get(16)).contains("was not sent");

        run("b.seq", "oven.Mark 2");
        run("c.seq", "oven.Vent 3");
        answer(5, SUCCESS);
        assertThat(marks()).endsWith(1, 3, 2);
    }

    @Test
    void takesOneOutcomeFromARouterThatBothAnswersAndRefuses() {
        router = command -> {
            answerNothing();
            deliver(command, CommandStatus.DROPPED);
            throw new Refusal();
        };
        run("a.seq", "try oven.Mark 1\noven.Mark 2");

        assertThat(slot(1)).isEqualTo("Commanding|a.seq|2|0");
        assertThat(count("Late_Responses")).isZero();
    }

    @ParameterizedTest
    @CsvSource({"ordinaryCommands, a.seq", "safingCommands, safing/a.seq"})
    void failsAtOnceWhenTheRouterHasGone(String output, String path) {
        bench.unbind(output);
        run(path, "oven.Mark 1");

        assertThat(events("Sequence_Failed")).containsExactly(path + "|1|oven.Mark ended with Dropped");
    }
}
