package org.orrery.sequencer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.orrery.component.CommandStatus.FAILURE;
import static org.orrery.component.CommandStatus.SUCCESS;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.orrery.component.CommandStatus;
import org.orrery.connector.CommandSink;
import org.orrery.connector.ResponseSink;
import org.orrery.connector.TelemetryReader;
import org.orrery.file.FileException;
import org.orrery.packed.Bytes;
import org.orrery.sequence.Sequence;
import org.orrery.testkit.Allocations;

class RunningTest extends SequencerBench {

    @Test
    void sendsEachCommandOnceTheOneBeforeHasSucceeded() {
        answerNothing();
        run("a.seq", "; two commands\noven.Mark 1\noven.Mark 2");
        assertThat(slot(1)).isEqualTo("Commanding|a.seq|2|0");
        assertThat(marks()).containsExactly(1);

        answer(0, SUCCESS);
        assertThat(slot(1)).isEqualTo("Commanding|a.seq|3|0");
        answer(1, SUCCESS);

        assertThat(marks()).containsExactly(1, 2);
        assertThat(events("Sequence_Completed")).containsExactly("a.seq");
        assertThat(slot(1)).isEqualTo("Idle||0|0");
        assertThat(bench.telemetry("Running", Long.class)).containsExactly(0L, 1L, 0L);
        assertThat(count("Completed")).isOne();
    }

    @Test
    void sendsNothingOfASequenceWithABadLineAnywhere() {
        write("a.seq", "oven.Mark 1\noven.Mark 256\ncall b.seq");
        write("b.seq", "oven.Hat 1");

        assertThat(command("Run", "a.seq")).isEqualTo(FAILURE);

        assertThat(sent).isEmpty();
        assertThat(events("Bad_Line"))
                .containsExactly(
                        "a.seq|2|oven.Mark, argument Number: 256 is not a whole number from 0 to 255.",
                        "b.seq|1|oven.Hat is not a command. Did you mean oven.Heat?");
        assertThat(events("Sequence_Refused")).containsExactly("a.seq|it has 2 errors");
    }

    @Test
    void validatesWithoutRunningAndReportsAHundredBadLinesAtMost() {
        write("a.seq", "oven.Mark 1");
        write("b.seq", "oven.Mark\n".repeat(150));

        assertThat(command("Validate", "a.seq")).isEqualTo(SUCCESS);
        assertThat(command("Validate", "b.seq")).isEqualTo(FAILURE);

        assertThat(sent).isEmpty();
        assertThat(events("Sequence_Valid")).containsExactly("a.seq|1");
        assertThat(events("Bad_Line")).hasSize(100);
        assertThat(events("Sequence_Refused")).singleElement().asString().contains("150 errors");
    }

    @ParameterizedTest
    @ValueSource(strings = {"missing.seq", "../a.seq", "/a.seq", "", "large.seq", "climbs.seq"})
    void refusesAFileThatIsMissingTooLargeOrOutsideItsFolder(String path) {
        write("a.seq", "oven.Mark 1");
        write("large.seq", "oven.Mark 1\n" + ";".repeat(Sequence.MAX_BYTES));
        write("climbs.seq", "call ../a.seq");

        assertThat(command("Run", path)).isEqualTo(FAILURE);
        assertThat(events("Sequence_Refused")).hasSize(1);
        assertThat(sent).isEmpty();
    }

    @Test
    void stopsAtACommandThatFailsUnlessItIsOnlyTried() {
        router = command -> deliver(command, FAILURE);
        write("b.seq", "try oven.Mark 1\noven.Mark 2");
        run("a.seq", "\n\ncall b.seq\noven.Mark 3");

        assertThat(marks()).containsExactly(1, 2);
        assertThat(events("Failure_Ignored")).containsExactly("a.seq|3|in b.seq:1, oven.Mark ended with Failure");
        assertThat(events("Sequence_Failed")).containsExactly("a.seq|3|in b.seq:2, oven.Mark ended with Failure");
        assertThat(count("Failed")).isOne();
    }

    @Test
    void repeatsAndReturnsFromCalls() {
        write("lib/inner.seq", "repeat 2\noven.Mark 2\nend");
        run("a.seq", "repeat 2\noven.Mark 1\ncall LIB/Inner.seq\nend\noven.Mark 3");

        assertThat(marks()).containsExactly(1, 2, 2, 1, 2, 2, 3);
    }

    @Test
    void runsWhatItCheckedThoughTheFilesChange() {
        write("b.seq", "oven.Mark 1");
        run("a.seq", "R00:00:01 call b.seq");
        write("b.seq", "oven.Mark 2");
        bench.swap();
        pass(SECOND);

        assertThat(marks()).containsExactly(1);
    }

    @Test
    void showsTheEndOfALongPathAndTheLineOfACalledFile() {
        write("campaigns/thermal-vacuum/b.seq", "\nwait 1 s");
        run("campaigns/thermal-vacuum/day-1.seq", "call b.seq");
        command("List");

        assertThat(slot(1)).isEqualTo("Waiting|/thermal-vacuum/day-1.seq|1|2");
        assertThat(events("Sequence_Listed"))
                .containsExactly("1|Waiting|campaigns/thermal-vacuum/day-1.seq|campaigns/thermal-vacuum/b.seq|2");
    }

    @ParameterizedTest
    @CsvSource({"90, 1", "50, 2", "10, 3"})
    void takesTheFirstBranchThatHolds(float celsius, int mark) {
        temperature = celsius;
        run("a.seq", """
                if oven.Temperature > 80
                  oven.Mark 1
                else if oven.Temperature > 40
                  oven.Mark 2
                else
                  oven.Mark 3
                end
                if oven.Temperature < 0
                  fail frozen
                end
                oven.Mark 9
                """);

        assertThat(marks()).containsExactly(mark, 9);
    }

    @Test
    void waitsUntilAConditionHolds() {
        run("a.seq", "wait until oven.Temperature >= 35 within 1 min\noven.Mark 1");
        pass(SECOND);
        temperature = 34.9f;
        pass(SECOND);
        assertThat(slot(1)).isEqualTo("Watching|a.seq|1|0");

        temperature = 35f;
        pass(Duration.ofMillis(100));
        assertThat(marks()).containsExactly(1);
    }

    @Test
    void failsOrBranchesWhenAConditionDoesNotComeInTime() {
        temperature = 20.1f;
        run("a.seq", "wait until oven.Temperature > 35 within 10 s\noven.Mark 1");
        run("b.seq", "if oven.Temperature > 35 within 10 s\noven.Mark 1\nelse\nfail \"It stays cold\"\nend");
        pass(TIMEOUT.minusNanos(1));
        assertThat(count("Running")).isEqualTo(2);

        pass(Duration.ofNanos(1));
        assertThat(events("Sequence_Failed"))
                .containsExactly(
                        "a.seq|1|oven.Temperature > 35 did not come about in time. The value is 20.1",
                        "b.seq|4|It stays cold");
    }

    @Test
    void takesNeitherBranchOnAChannelWithNoValue() {
        String text = "if oven.Temperature != 0\noven.Mark 1\nelse\noven.Mark 2\nend";
        run("unwritten.seq", text);
        temperature = Float.NaN;
        run("nan.seq", text);
        temperature = 1f;
        bench.unbind("reader");
        run("no-store.seq", text);

        assertThat(sent).isEmpty();
        assertThat(events("Sequence_Failed")).hasSize(3).allMatch(it -> it.endsWith("the channel has no value"));
    }

    @Test
    void saysNothingWhileIdleOrWaiting() {
        run("a.seq", "wait until oven.Temperature > 1 within 1 h");
        bench.clear();
        pass(Duration.ofMinutes(1));

        bench.expect(out -> {});
    }

    @Test
    void allocatesNothingWhileItRunsALoop() throws FileException {
        Bytes warm = Bytes.ofHex("42200000");
        ResponseSink[] responses = new ResponseSink[1];
        int[] answered = new int[1];
        var quiet = builder()
                .leaveOpen("events")
                .leaveOpen("telemetry")
                .leaveOpen("time")
                .bindUnrecorded("ordinaryCommands", CommandSink.class, (source, id, arguments) -> {
                    answered[0]++;
                    responses[0].respond(source, 0, id, SUCCESS);
                })
                .bindUnrecorded("reader", TelemetryReader.class, (id, reader) -> {
                    reader.write(0, id, warm);
                    return true;
                })
                .start();
        responses[0] = quiet.input("responses[0]", ResponseSink.class);
        responses[0].respond(FIRST_SOURCE, 0, 0, CommandStatus.REGISTER_SOURCE);
        quiet.files()
                .write(
                        "a.seq",
                        "repeat 100000\nif oven.Temperature > 1\nR00:00:01 oven.Mark 1\nend\nend"
                                .getBytes(StandardCharsets.UTF_8));
        quiet.command("Run", "a.seq");

        assertThat(Allocations.of(() -> {
                    quiet.clock().advance(SECOND);
                    quiet.component().work();
                }))
                .isZero();
        assertThat(answered[0]).isGreaterThan(400);
    }
}
