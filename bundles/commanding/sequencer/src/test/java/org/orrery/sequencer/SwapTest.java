package org.orrery.sequencer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.orrery.component.CommandStatus.SUCCESS;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.HexFormat;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.orrery.file.FileException;
import org.orrery.model.IdBases;

class SwapTest extends SequencerBench {

    @Test
    void losesNothingInASwapAtAnyMoment() {
        answerNothing();
        temperature = 20f;
        write("b.seq", "if oven.Temperature > 30 within 1 s\nfail\nend\nR00:00:00.5 oven.Mark 2");
        run("a.seq", "oven.Mark 0\nrepeat 2\nR00:00:01 oven.Mark 1\ncall b.seq\nend\nA2030-001T00:00:08 oven.Mark 3");
        write("held.seq", "oven.Mark 9");
        command("Load", "held.seq");

        int answered = 0;
        for (int moment = 0; moment < 40; moment++) {
            boolean isOwed = answered < sent.size();
            pass(Duration.ofMillis(250));
            if (isOwed) {
                deliver(sent.get(answered++), SUCCESS);
            }
            bench.swap();
            pass(Duration.ZERO);
        }

        assertThat(marks()).containsExactly(0, 1, 2, 1, 2, 3);
        assertThat(millis()).containsExactly(0L, 1_250L, 3_000L, 4_250L, 6_000L, 8_000L);
        assertThat(events("Sequence_Completed")).containsExactly("a.seq");
        assertThat(slot(2)).isEqualTo("Paused|held.seq|1|0");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            oven.Heat 35                               | checked for oven.Heat{Celsius=35.0}, and would now be for oven.Heat{Kelvin=35.0}
            oven.Vent 80                               | 80 is not a whole number from 0 to 50
            wait until oven.Temperature > 3 within 1 s | checked for degC, and would now be for K
            """)
    void failsBeforeItsNextCommandIfALineAheadHasChangedItsMeaning(String line, String problem) {
        write("b.seq", line);
        run("a.seq", "R00:00:01 oven.Mark 1\ncall b.seq");
        run("unaffected.seq", "R00:00:01 oven.Vent 40");

        swapTheOven();
        assertThat(events("Bad_Line"))
                .singleElement()
                .asString()
                .startsWith("b.seq|1|")
                .contains(problem);
        assertThat(events("Sequence_Failed"))
                .singleElement()
                .asString()
                .startsWith("a.seq|1|the dictionary has changed");

        pass(SECOND);
        assertThat(marks()).containsExactly(40);
    }

    @Test
    void mindsALineThatIsPastOnlyIfALoopComesBackToIt() {
        run("once.seq", "oven.Vent 80\nR00:00:01 oven.Mark 1");
        run("loop.seq", "repeat 2\noven.Vent 80\nwait 1 s\nend");

        swapTheOven();
        pass(TIMEOUT);

        assertThat(events("Sequence_Completed")).containsExactly("once.seq");
        assertThat(marks()).containsExactly(80, 80, 1);
    }

    @Test
    void takesTheResponseOfACommandThatHasLeftTheDictionary() {
        answerNothing();
        run("a.seq", "oven.Mark 1");
        bench.swap(next -> next.withoutPeer("oven"));
        answer(0, SUCCESS);

        assertThat(events("Sequence_Completed")).containsExactly("a.seq");
    }

    @Test
    void sendsATextCommandUnderItsNewIdAndNeverABinaryOneToAnotherTarget() throws FileException {
        ByteBuffer binary = ByteBuffer.allocate(37)
                .put(HexFormat.of()
                        .parseHex("0000001a00000001ffffff" + "01000000010000000000000009" + "000000000000100002"));
        CRC32 crc = new CRC32();
        crc.update(binary.array(), 0, binary.position());
        bench.files().write("a.bin", binary.putInt((int) crc.getValue()).array());
        assertThat(command("Run", "a.bin")).isEqualTo(SUCCESS);
        run("a.seq", "R00:00:01 oven.Mark 1");

        bench.swap(next -> next.withoutPeer("oven")
                .peer("kiln", Oven.class, IdBases.of(MARK))
                .peer("oven", Oven.class, IdBases.of(0x2000)));
        pass(SECOND);

        assertThat(sent).extracting(Sent::id).containsExactly(0x2000);
        assertThat(events("Bad_Line"))
                .singleElement()
                .asString()
                .startsWith("a.bin|1|")
                .contains("kiln.Mark");
    }

    private void swapTheOven() {
        bench.swap(next -> next.peer("oven", LaterOven.class));
        pass(Duration.ZERO);
    }
}
