package org.orrery.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.orrery.component.CommandStatus.FAILURE;
import static org.orrery.component.CommandStatus.SUCCESS;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.orrery.comms.ModularChecksum;
import org.orrery.file.FileException;
import org.orrery.file.Folder;
import org.orrery.model.Buffers;
import org.orrery.packed.Bytes;
import org.orrery.testkit.Bench;

class FileManagerTest {
    private static final byte[] FOX = "The quick brown fox jumps.\n".getBytes(StandardCharsets.US_ASCII);

    private final Bench<FileManager, FileManager.Outputs> bench = Bench.of(FileManager.class, FileManager.Outputs.class)
            .buffers(new Buffers(255, 255, 32))
            .start();
    private final Folder files = bench.files();

    @BeforeEach
    void hasTwoFiles() throws FileException {
        files.write("fox.txt", FOX);
        files.write("seq/warm.seq", new byte[3]);
        bench.clear();
    }

    @ParameterizedTest
    @ValueSource(strings = {"/", "", ".", "./"})
    void listsTheTopFolder(String top) {
        assertThat(bench.command("List", top)).isEqualTo(SUCCESS);

        bench.expect(out -> {
            out.listedFile("fox.txt", 27);
            out.listedFolder("seq");
            out.listEnded("/", 2);
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"seq", "seq/"})
    void listsAFolderByThePathsThatCommandsTake(String folder) {
        bench.command("List", folder);

        bench.expect(out -> {
            out.listedFile("seq/warm.seq", 3);
            out.listEnded("seq", 1);
        });
    }

    @Test
    void listsALongFolderInStepsAndThroughASwap() throws FileException {
        List<String> paths =
                IntStream.range(100, 200).mapToObj(i -> "many/" + i).toList();
        for (String path : paths) {
            files.write(path, FOX);
        }

        bench.command("List", "many");
        assertThat(told("Listed_File", "Path")).hasSize(32);
        bench.swap();
        bench.clock().elapse(Duration.ofMillis(300));

        assertThat(told("Listed_File", "Path")).isEqualTo(paths);
        assertThat(told("List_Ended", "Entries")).containsExactly("100");
    }

    @Test
    void givesTheChecksumThatFprimeDoes() {
        assertThat(bench.command("Checksum", "fox.txt")).isEqualTo(SUCCESS);

        bench.expect(out -> out.fileChecksum("fox.txt", 27, 0xE4888EA5));
    }

    @Test
    void sumsALongFileInStepsThroughASwapAndARemoval() throws FileException {
        byte[] content = new byte[3 * FileManager.READ_BYTES];
        new Random(1).nextBytes(content);
        files.write("long", content);

        bench.command("Checksum", "long");
        assertThat(bench.command("Remove", "long")).isEqualTo(SUCCESS);
        bench.swap();
        bench.clear();
        bench.clock().elapse(Duration.ofMillis(10));

        bench.expect(out -> out.fileChecksum("long", content.length, ModularChecksum.add(0, 0, Bytes.of(content))));
    }

    @Test
    void answersEightLongRequestsInTurnAndRefusesANinth() throws FileException {
        files.write("long", new byte[FileManager.READ_BYTES]);
        for (int round = 0; round < 10; round++) {
            bench.clear();
            for (int i = 0; i < 8; i++) {
                assertThat(bench.command("Checksum", i == 0 ? "long" : "fox.txt"))
                        .isEqualTo(SUCCESS);
            }
            assertThat(bench.command("List", "/")).isEqualTo(FAILURE);
            bench.clock().elapse(Duration.ofMillis(10));

            assertThat(told("File_Checksum", "Path")).hasSize(8).startsWith("long");
            assertThat(told("Failed", "Fault")).containsExactly("Too_Many");
        }
    }

    @Test
    void reportsTheWorkThatAStopCutsOff() throws FileException {
        files.write("long", new byte[FileManager.READ_BYTES]);
        bench.command("Checksum", "long");

        bench.stop();

        assertThat(told("Failed", "Reason")).singleElement().asString().endsWith("long");
    }

    @Test
    void movesAFileOverAnother() throws FileException {
        assertThat(bench.command("Move", "fox.txt", "seq/warm.seq")).isEqualTo(SUCCESS);

        assertThat(files.read("seq/warm.seq", 100)).isEqualTo(FOX);
        assertThat(files.find("fox.txt")).isEmpty();
        assertThat(told("Moved", "To")).containsExactly("seq/warm.seq");
    }

    @Test
    void tellsTheFreeRoomWhenItHasChangedAndIsOtherwiseQuiet() throws FileException {
        bench.disk().setCapacity(1000);
        bench.clock().elapse(Duration.ofSeconds(10));
        assertThat(bench.command("Remove", "fox.txt")).isEqualTo(SUCCESS);
        bench.clock().elapse(Duration.ofHours(1));

        bench.expect(out -> {
            out.freeBytes(970);
            out.removed("fox.txt");
            out.freeBytes(997);
        });
        assertThat(files.find("fox.txt")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"../fox.txt", "seq/../../x", "/fox.txt", "link", "link/fox.txt"})
    void refusesAPathThatCouldLeadElsewhereInEveryCommand(String path) throws FileException {
        bench.disk().link("files/link");

        assertThat(List.of(
                        bench.command("List", path),
                        bench.command("Checksum", path),
                        bench.command("Remove", path),
                        bench.command("Move", path, "x"),
                        bench.command("Move", "fox.txt", path)))
                .containsOnly(FAILURE);

        assertThat(told("Failed", "Fault")).hasSize(5).containsOnly("Bad_Path");
        assertThat(files.read("fox.txt", 100)).isEqualTo(FOX);
    }

    @ParameterizedTest
    @CsvSource({
        "List, none, Not_Found",
        "List, fox.txt, Wrong_Kind",
        "Checksum, none, Not_Found",
        "Checksum, seq, Wrong_Kind",
        "Remove, none, Not_Found",
        "Remove, seq, Wrong_Kind"
    })
    void namesThePathAndTheFault(String command, String path, String fault) {
        assertThat(bench.command(command, path)).isEqualTo(FAILURE);

        assertThat(told("Failed", "Fault")).containsExactly(fault);
        assertThat(told("Failed", "Reason")).singleElement().asString().contains(path);
    }

    private List<String> told(String event, String parameter) {
        return bench.events(event).stream()
                .map(sample -> String.valueOf(sample.value().get(parameter)))
                .toList();
    }
}
