package org.orrery.runtime.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.orrery.file.FileException;
import org.orrery.file.Folder;
import org.orrery.file.Journal;
import org.orrery.file.SealedFile;
import org.orrery.packed.Bytes;
import org.orrery.runtime.platform.MemoryDisk;

/** What is left when the disk fills, fails or loses its power. */
class FailingDiskTest {
    private static final SealedFile KEPT = new SealedFile("a/kept", "orrery-test", 1);
    private static final List<String> OLD = List.of("a long first line", "", "sha256 is no seal here");
    private static final List<String> NEW = List.of("é");

    private MemoryDisk disk = new MemoryDisk();

    @Test
    void aSaveThatIsCutAtAnyStepLeavesTheOldLinesOrTheNew() throws FileException {
        for (Consumer<MemoryDisk> end : List.<Consumer<MemoryDisk>>of(
                MemoryDisk::cutPower, MemoryDisk::cutPowerKeepingNames, MemoryDisk::mend)) {
            Set<List<String>> found = new HashSet<>();
            boolean saved = false;
            for (int steps = 0; !saved; steps++) {
                disk = new MemoryDisk();
                KEPT.write(restarted(), OLD);
                disk.failAfter(steps);
                saved = catchThrowable(() -> KEPT.write(restarted(), NEW)) == null;
                end.accept(disk);
                SealedFile.Content content = KEPT.read(restarted()).orElseThrow();
                assertThat(content.lines()).isIn(saved ? List.of(NEW) : List.of(OLD, NEW));
                assertThat(content.damage()).isEmpty();
                assertThat(disk.paths()).containsExactly("files/a/kept", "files/a/kept.spare");
                found.add(content.lines());
            }
            assertThat(found).hasSize(2);
        }
    }

    @Test
    void anyChangedByteIsReportedAndTheSpareIsUsed() throws FileException {
        Folder files = restarted();
        KEPT.write(files, OLD);
        byte[] sound = files.read("a/kept", 999);
        for (int at = 0; at < sound.length; at++) {
            byte[] damaged = sound.clone();
            damaged[at] ^= (byte) (1 << at % 8);
            files.write("a/kept", damaged);
            assertThat(KEPT.read(files))
                    .contains(new SealedFile.Content(1, OLD, Optional.of("a/kept does not match its checksum")));
        }
        files.remove("a/kept.spare");
        assertThatThrownBy(() -> KEPT.read(files))
                .hasMessage("a/kept does not match its checksum, and there is no a/kept.spare");
    }

    @Test
    void readsFormatOneAndRefusesALaterFormatOrAnotherKind() throws FileException {
        Folder files = restarted();
        assertThat(KEPT.read(files)).isEmpty();
        files.write(
                "a/kept",
                "orrery-test 1\nline\nsha256 4f182dad85f4021aac2ab91db6122066799b637494188933dc7ebc14fcc6ef33\n"
                        .getBytes(UTF_8));
        assertThat(KEPT.read(files).orElseThrow().lines()).containsExactly("line");
        new SealedFile("a/kept", "orrery-test", 2).write(files, NEW);
        assertThatThrownBy(() -> KEPT.read(files)).hasMessageContaining("has format 2, of a later release");
        new SealedFile("a/kept", "other", 1).write(files, NEW);
        assertThatThrownBy(() -> KEPT.read(files)).hasMessageContaining("does not start with \"orrery-test\"");
    }

    @Test
    void anAppendThatDoesNotFitLeavesNoPartOfItself() throws FileException {
        Folder files = restarted();
        disk.setCapacity(5);
        try (Journal journal = files.append("log")) {
            journal.append(Bytes.ofHex("010203"));
            assertThatThrownBy(() -> journal.append(Bytes.ofHex("040506")))
                    .hasMessage("log cannot be written: the disk is full");
            journal.append(Bytes.ofHex("07"));
            journal.sync();
            journal.append(Bytes.ofHex("08"));
        }
        disk.cutPower();
        assertThat(restarted().read("log", 9)).containsExactly(1, 2, 3, 7);
    }

    @Test
    void anAppendAfterOneThatCouldNotBeUndoneLeavesNoPartOfThat() throws FileException {
        Folder files = restarted();
        try (Journal journal = files.append("log")) {
            journal.append(Bytes.ofHex("01"));
            disk.failAfter(0);
            assertThatThrownBy(() -> journal.append(Bytes.ofHex("eeeeeeeeeeee")))
                    .isInstanceOf(FileException.class);
            disk.mend();
            journal.append(Bytes.ofHex("02"));
        }
        assertThat(files.read("log", 9)).containsExactly(1, 2);
    }

    @Test
    void whatIsWrittenLastsWhereverAnEarlierAttemptToMakeItsFoldersEnded() throws FileException {
        for (boolean killed : new boolean[] {false, true}) {
            for (int steps = 0; steps < 20; steps++) {
                disk = new MemoryDisk();
                Folder first = restarted();
                disk.failAfter(steps);
                catchThrowable(() -> writeAFileAndAJournal(first));
                disk.mend();
                writeAFileAndAJournal(killed ? restarted() : first);
                disk.cutPower();
                assertThat(disk.paths()).as("after %d steps", steps).contains("files/a/b/whole", "files/c/log");
            }
        }
    }

    private static void writeAFileAndAJournal(Folder files) throws FileException {
        files.write("a/b/whole", new byte[1]);
        try (Journal journal = files.append("c/log")) {
            journal.sync();
        }
    }

    private Folder restarted() {
        return new Storage(disk, "data").of("a").shared();
    }
}
