package org.orrery.host;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.orrery.control.wire.ExitCode;

/** Exports the kept sample of the format, which has a loss in it and a clock that was set back. */
class ExportTest {
    private static final Path SAMPLE =
            Path.of("../../bundles/services/recording-format/src/test/resources/format-1.rec");

    /** Places in the sample's first and last blocks of records. */
    private static final int IN_FIRST_BLOCK = 320;

    private static final int IN_LAST_BLOCK = 520;

    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();

    @TempDir
    Path state;

    @Test
    void printsCsvInWhichTextStaysTextAndNumbersStayNumbers() {
        assertThat(export(SAMPLE.toString())).isZero();

        assertThat(out.toString(UTF_8)).isEqualTo("""
                time,name,field,value,unit,severity,text
                2030-01-31T12:00:00.000000Z,subject.Said,,,,ACTIVITY_HI,'=1+1
                2030-01-31T12:00:00.000000Z,subject.Said,Text,'=1+1,,,
                2030-01-31T12:00:01.000000Z,subject.Level,,-21.5,degC,,
                2030-01-31T12:00:02.000000Z,subject.State,Count,18446744073709551615,,,
                2030-01-31T12:00:02.000000Z,subject.State,On,true,,,
                2030-01-31T12:00:02.000000Z,subject.State,Pair[0],-1,,,
                2030-01-31T12:00:02.000000Z,subject.State,Pair[1],2,,,
                2030-01-31T12:00:02.000000Z,subject.State,Tag,'1e10,,,
                2030-01-31T12:00:02.000000Z,subject.State,Ratio,0.25,,,
                2030-01-31T11:59:00.000000Z,subject.Tripped,,,,WARNING_HI,"Went Safe after 1.5 s, at 2030-01-31T12:00:00.000000Z"
                2030-01-31T11:59:00.000000Z,subject.Tripped,Mode,Safe,,,
                2030-01-31T11:59:00.000000Z,subject.Tripped,After,1.5,,,
                2030-01-31T11:59:00.000000Z,subject.Tripped,At,2030-01-31T12:00:00.000000Z,,,
                2030-01-31T11:59:01.000000Z,subject.Label,,'007,,,
                2030-01-31T11:59:02.000000Z,subject.Level,,'NaN,degC,,
                2030-01-31T11:59:03.000000Z,'0x0700,,c0ffee,,,
                """);
        assertThat(err.toString(UTF_8))
                .contains("lost 12 records from 2030-01-31T12:00:03.000000Z to 2030-01-31T12:00:04")
                .hasLineCount(1);
    }

    @Test
    void printsJsonOfARangeWithBothItsEnds() {
        assertThat(export(
                        SAMPLE.toString(),
                        "--json",
                        "--from",
                        "2030-01-31T11:59:02Z",
                        "--to",
                        "2030-01-31T13:00:00+01:00"))
                .isZero();

        assertThat(out.toString(UTF_8)).isEqualTo("""
                {"name":"subject.Said","time":"2030-01-31T12:00:00.000000Z","severity":"ACTIVITY_HI","text":"=1+1","args":{"Text":"=1+1"}}
                {"name":"subject.Level","time":"2030-01-31T11:59:02.000000Z","value":"NaN"}
                {"name":"0x0700","time":"2030-01-31T11:59:03.000000Z","value":"c0ffee"}
                """);
        assertThat(err.toString(UTF_8)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --name SUBJECT.level --name subject.said | Said Level Level
            --name subject.Label,subject.State       | State Label
            --name subject --only events             | Said Tripped
            --name subject --only tlm                | Level State Label Level
            """)
    void choosesByNameInstanceAndKind(String options, String names) {
        assertThat(export((SAMPLE + " --json " + options).split(" ", -1))).isZero();

        assertThat(namesPrinted()).isEqualTo(names);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --name subject.Levle | 1 | Did you mean subject.Level?
            --from noon          | 2 | --from: noon is not a time
            --from 2031-01-01T00:00:00Z --to 2030-01-01T00:00:00Z | 2 | --from is later than --to
            --json --bom         | 2 | only for CSV
            missing.rec          | 1 | missing.rec does not exist
            """)
    void refusesBeforeItPrintsAnything(String options, int exitCode, String message) {
        assertThat(export((SAMPLE + " " + options).split(" ", -1))).isEqualTo(exitCode);

        assertThat(err.toString(UTF_8)).contains(message);
        assertThat(out.size()).isZero();
    }

    @Test
    void marksTheCsvAsUtf8OnRequest() {
        export(SAMPLE.toString(), "--bom");

        assertThat(out.toString(UTF_8)).startsWith("\uFEFFtime,");
    }

    @Test
    void readsTheOpenFileOfAStateDirectoryOnceAndPassesOverUploads() throws IOException {
        byte[] sample = Files.readAllBytes(SAMPLE);
        write("data/thermal/recorder/recorder-000007.rec", sample);
        write("files/recordings/a-short-copy.rec", Arrays.copyOf(sample, IN_FIRST_BLOCK));
        write("files/recordings/junk.rec", new byte[100]);

        assertThat(export("--json", "--only", "events")).isZero();

        assertThat(namesPrinted()).isEqualTo("Said Tripped");
        assertThat(err.toString(UTF_8)).contains("junk.rec is not a recording");
    }

    @Test
    void readsACopyOfTheFolderOfFiles() throws IOException {
        write("recordings/recorder-000007.rec", Files.readAllBytes(SAMPLE));

        assertThat(export("--json", "--only", "events")).isZero();

        assertThat(namesPrinted()).isEqualTo("Said Tripped");
    }

    @Test
    void reportsATornTailAndSucceeds() throws IOException {
        write("torn.rec", Arrays.copyOf(Files.readAllBytes(SAMPLE), IN_LAST_BLOCK));

        assertThat(export("--json")).isZero();

        assertThat(namesPrinted()).isEqualTo("Said Level State");
        assertThat(err.toString(UTF_8)).contains("torn.rec: the last block, at byte 454, is cut short");
    }

    @Test
    void reportsADamagedBlockPrintsTheRestAndFails() throws IOException {
        byte[] sample = Files.readAllBytes(SAMPLE);
        sample[IN_FIRST_BLOCK] ^= 1;
        write("damaged.rec", sample);

        assertThat(export("--json", "--name", "subject")).isEqualTo(ExitCode.FAILED);

        assertThat(namesPrinted()).isEqualTo("Tripped Label Level");
        assertThat(err.toString(UTF_8)).contains("damaged.rec: 118 bytes at 260 are damaged");
    }

    @Test
    void saysWhenThereIsNothingToRead() {
        assertThat(export()).isEqualTo(ExitCode.FAILED);
        assertThat(export("pom.xml")).isEqualTo(ExitCode.FAILED);

        assertThat(err.toString(UTF_8)).contains("has the feature recorder", "pom.xml is not a recording");
    }

    private void write(String path, byte[] content) throws IOException {
        Files.createDirectories(requireNonNull(state.resolve(path).getParent()));
        Files.write(state.resolve(path), content);
    }

    private String namesPrinted() {
        return out.toString(UTF_8)
                .lines()
                .map(line -> line.replaceFirst("\\{\"name\":\"subject\\.(\\w+).*", "$1"))
                .collect(joining(" "));
    }

    private int export(String... arguments) {
        String[] line = Stream.concat(Stream.of("export", "--state", state.toString()), Stream.of(arguments))
                .toArray(String[]::new);
        return new Orrery(Map.of(), new PrintStream(out, true, UTF_8), new PrintStream(err, true, UTF_8)).execute(line);
    }
}
