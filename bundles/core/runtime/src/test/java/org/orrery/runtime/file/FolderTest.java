package org.orrery.runtime.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.orrery.file.Draft;
import org.orrery.file.FileEntry;
import org.orrery.file.FileException;
import org.orrery.file.FileFault;
import org.orrery.file.Folder;
import org.orrery.file.Source;
import org.orrery.packed.Bytes;
import org.orrery.runtime.platform.Disk;
import org.orrery.runtime.platform.LivePlatform;
import org.orrery.runtime.platform.MemoryDisk;

/** A folder on the real disk. */
class FolderTest {
    @TempDir
    Path state;

    private Storage storage;
    private Folder files;

    @BeforeEach
    void start() {
        storage = new LivePlatform(state, System.out).storage();
        files = storage.of("a").shared();
    }

    @Test
    void refusesEveryWayOutForEveryOperation() throws IOException {
        Path outside = Files.writeString(
                Files.createDirectory(state.resolve("outside")).resolve("x"), "mine");
        files.write("inside", bytes("ours"));
        storage.of("a").own().write("kept", bytes("ours"));
        Files.createSymbolicLink(state.resolve("files/link"), outside);
        Files.createSymbolicLink(state.resolve("files/door"), outside.getParent());
        Files.createSymbolicLink(state.resolve("files/dangling"), state.resolve("outside/new"));

        for (String path : List.of(
                "../outside/x",
                "a/../../outside/x",
                "..\\outside\\x",
                "/x",
                outside.toString(),
                "C:x",
                "link",
                "door/x",
                "door/new",
                "dangling",
                ".drafts/0",
                "a//b",
                "a/",
                "nul.txt",
                "a\0b",
                "x ",
                "é".repeat(51))) {
            assertFails(FileFault.BAD_PATH, () -> files.open(path));
            assertFails(FileFault.BAD_PATH, () -> files.draft(path));
            assertFails(FileFault.BAD_PATH, () -> files.append(path));
            assertFails(FileFault.BAD_PATH, () -> files.find(path));
            assertFails(FileFault.BAD_PATH, () -> files.list(path));
            assertFails(FileFault.BAD_PATH, () -> files.move(path, "inside"));
            assertFails(FileFault.BAD_PATH, () -> files.move("inside", path));
            assertFails(
                    FileFault.BAD_PATH, () -> files.moveTo(path, storage.of("a").own(), "mine"));
            assertFails(FileFault.BAD_PATH, () -> storage.of("a").own().moveTo("kept", files, path));
            assertFails(FileFault.BAD_PATH, () -> files.remove(path));
        }
        assertThat(outside).hasContent("mine");
        assertThat(outside.getParent().toFile().list()).containsExactly("x");
        assertThat(files.list("")).containsExactly(new FileEntry("inside", false, 4));
    }

    @Test
    void checksThePathAgainWhenADraftIsCommitted() throws IOException {
        Draft draft = files.draft("door/x");
        Files.createSymbolicLink(state.resolve("files/door"), Files.createDirectory(state.resolve("outside")));
        assertFails(FileFault.BAD_PATH, draft::commit);
        assertThat(state.resolve("outside")).isEmptyDirectory();
        assertThat(state.resolve("files/.drafts")).isEmptyDirectory();
    }

    @Test
    void showsADraftOnlyOnceItIsCommittedAndKeepsAReadersView() throws IOException {
        files.write("a/b", bytes("the old one"));
        try (Source before = files.open("a/b");
                Draft draft = files.draft("a/b")) {
            draft.write(2, Bytes.of(bytes("new")));
            assertThat(files.read("a/b", 99)).isEqualTo(bytes("the old one"));
            draft.commit();
            assertThat(files.read("a/b", 99)).isEqualTo(bytes("\0\0new"));
            assertThat(before.size()).isEqualTo(11);
            assertFails(FileFault.FAILED, () -> draft.write(0, Bytes.of(bytes("x"))));
        }
    }

    @Test
    void leavesNothingOfADraftWhoseInstanceStopsOrIsKilled() throws IOException {
        files.draft("stopped").write(0, Bytes.of(bytes("x")));
        storage.release("a");
        assertThat(state.resolve("files/.drafts")).isEmptyDirectory();
        try (Draft killed = files.draft("killed")) {
            killed.write(0, Bytes.of(bytes("x")));
            start();
            assertThat(state.resolve("files/.drafts")).isEmptyDirectory();
        }
        assertThat(files.list("")).isEmpty();
    }

    @Test
    void makesAndRemovesTheFoldersOnTheWay() throws IOException {
        files.write("a/b/c", bytes("x"));
        assertThat(files.list("a")).containsExactly(new FileEntry("a/b", true, 0));
        assertFails(FileFault.WRONG_KIND, () -> files.remove("a"));
        assertFails(FileFault.WRONG_KIND, () -> files.write("a/b", bytes("x")));
        assertFails(FileFault.WRONG_KIND, () -> files.write("a/b/c/d", bytes("x")));
        files.move("a/b/c", "a/b/c");
        files.move("a/b/c", "d/e");
        assertThat(files.list("")).containsExactly(new FileEntry("d", true, 0));
        files.remove("d/e");
        assertThat(files.list("")).isEmpty();
        assertFails(FileFault.NOT_FOUND, () -> files.remove("d/e"));
    }

    @Test
    void keepsEachInstancesDataApartFromTheOthersAndFromTheGround() throws IOException {
        storage.of("a").own().write("x", bytes("a's"));
        assertThat(storage.of("b").own().find("x")).isEmpty();
        assertThat(files.list("")).isEmpty();
        assertThat(state.resolve("data/a/x")).hasContent("a's");
    }

    @Test
    void keepsToItsLimits() throws IOException {
        files.write("0", bytes("four"));
        assertFails(FileFault.TOO_LARGE, () -> files.read("0", 3));
        try (Draft draft = files.draft("large")) {
            assertFails(FileFault.TOO_LARGE, () -> draft.write(Folder.MAX_FILE_BYTES, Bytes.of(bytes("x"))));
        }
        for (int i = 0; i < Folder.MAX_OPEN; i++) {
            files.open("0");
        }
        assertFails(FileFault.TOO_MANY, () -> files.open("0"));
        storage.release("a");
        for (int i = 1; i < Folder.MAX_FILES; i++) {
            Files.createFile(state.resolve("files/" + i));
        }
        assertFails(FileFault.TOO_MANY, () -> files.draft("more"));
        assertFails(FileFault.TOO_MANY, () -> files.append("more"));
        files.write("0", bytes("again"));
        assertThat(files.read("0", 5)).isEqualTo(bytes("again"));
    }

    @Test
    void movesAFileToTheOtherFolderThoughThatIsOnAnotherDisk() throws IOException {
        Disk memory = new MemoryDisk();
        Disk twoDisks = (Disk) Proxy.newProxyInstance(
                Disk.class.getClassLoader(), new Class<?>[] {Disk.class}, (proxy, method, arguments) -> {
                    if (method.getName().equals("rename") && arguments[0].equals("data/a/deep/x")) {
                        throw new AtomicMoveNotSupportedException("data/a/deep/x", "files/out/y", "another device");
                    }
                    return method.invoke(memory, arguments);
                });
        byte[] content = bytes("0123456789".repeat(20_000));

        for (InstanceFiles folders : List.of(storage.of("a"), new Storage(twoDisks, "data").of("a"))) {
            folders.own().write("deep/x", content);

            folders.own().moveTo("deep/x", folders.shared(), "out/y");

            assertThat(folders.shared().read("out/y", content.length)).isEqualTo(content);
            assertThat(folders.own().list("")).isEmpty();
        }
    }

    private void assertFails(FileFault fault, ThrowingCallable operation) {
        assertThatThrownBy(operation)
                .isInstanceOfSatisfying(
                        FileException.class, e -> assertThat(e.fault()).isEqualTo(fault));
    }

    private static byte[] bytes(String text) {
        return text.getBytes(UTF_8);
    }
}
