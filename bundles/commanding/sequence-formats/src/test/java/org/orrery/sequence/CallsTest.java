package org.orrery.sequence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.orrery.sequence.Shelf.MAIN;
import static org.orrery.sequence.Shelf.problems;

import org.junit.jupiter.api.Test;

class CallsTest {

    private static final String STOP = "my-rover.Stop\n";

    private final Shelf shelf = new Shelf();

    @Test
    void findsAFileFromTheCallersFolderInAnyLetterCaseAndReadsItOnce() {
        Sequence sequence = shelf.with("day/one.seq", "call two.seq\ncall ./two.seq\nCALL ..\\LIB\\PARK.SEQ")
                .with("day/two.seq", STOP)
                .with("lib/park.seq", STOP)
                .sequence("day/one.seq");

        assertThat(sequence.problems()).isEmpty();
        assertThat(sequence.commands()).isEqualTo(2);
    }

    @Test
    void namesTheBadLinesOfEachFileAndTheCallOfOneThatIsMissing() {
        shelf.with(MAIN, "call b.seq\ncall c.seq").with("b.seq", STOP + "my-rover.Stop 1");

        assertThat(problems(shelf.sequence(MAIN)))
                .containsExactly("main.seq:2: there is no c.seq.", "b.seq:2: my-rover.Stop takes no arguments.");
    }

    @Test
    void refusesCallsThatGoRound() {
        shelf.with(MAIN, "call b.seq").with("b.seq", "call main.seq");

        assertThat(problems(shelf.sequence(MAIN)))
                .singleElement()
                .asString()
                .startsWith("b.seq:1: The calls go round: main.seq calls b.seq calls main.seq.");
    }

    @Test
    void takesTheMostFilesAndNoMore() {
        for (int file = 0; file < Sequence.MAX_FILES; file++) {
            shelf.with(file + ".seq", "call " + (file + 1) + ".seq");
        }
        shelf.with(Sequence.MAX_FILES + ".seq", STOP);

        assertThat(shelf.sequence("1.seq").problems()).isEmpty();
        assertThat(problems(shelf.sequence("0.seq")))
                .singleElement()
                .asString()
                .startsWith("15.seq:1: A sequence has at most 16 files");
    }

    @Test
    void takesTheMostStatementsAndNoMore() {
        shelf.with(MAIN, "call b.seq").with("b.seq", STOP.repeat(Sequence.MAX_STATEMENTS));

        assertThat(shelf.sequence("b.seq").problems()).isEmpty();
        assertThat(problems(shelf.sequence(MAIN)))
                .singleElement()
                .asString()
                .startsWith("b.seq:10000: A sequence has at most 10000");
    }

    @Test
    void takesTheMostBytesAndLinesAndNoMore() {
        shelf.with(MAIN, "call b.seq").with("b.seq", STOP + ";".repeat(Sequence.MAX_BYTES - STOP.length()));

        assertThat(shelf.sequence("b.seq").problems()).isEmpty();
        assertThat(problems(shelf.sequence(MAIN))).singleElement().asString().contains("more than 524288 bytes");
        assertThat(Shelf.of("\n".repeat(Sequence.MAX_LINES - 1) + STOP).problems())
                .isEmpty();
        assertThat(problems(Shelf.of("\n".repeat(Sequence.MAX_LINES) + STOP)))
                .singleElement()
                .asString()
                .contains("65535 lines");
    }
}
