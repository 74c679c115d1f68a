package org.orrery.launcher.store;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.orrery.launcher.store.Jars.HEADERS;
import static org.orrery.launcher.store.Jars.MANIFEST;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JarStoreTest {
    private static final Instant LATER = Instant.parse("2024-05-06T07:08:10Z");

    @TempDir
    Path state;

    @TempDir
    Path build;

    private JarStore store;
    private Path source;

    @BeforeEach
    void open() {
        store = new JarStore(state);
        source = build.resolve("heater.jar");
    }

    @Test
    void keepsACopyThatOutlivesItsSource() throws Exception {
        StoredJar jar = add(Jars.bundle("one"));
        Files.writeString(source, "rewritten");

        assertThat(jar)
                .isEqualTo(new StoredJar(
                        state.resolve("bundles/" + jar.hash() + ".jar"), jar.hash(), "org.example.heater", "1.2.3"));
        assertThat(jar.file()).hasBinaryContent(Jars.bundle("one"));
        assertThat(store.find(jar.hash())).contains(jar);
        assertThat(copies()).containsExactly(jar.file());
    }

    @Test
    void aBundleWithNoVersionHasVersionZero() throws Exception {
        assertThat(add(Jars.zip(MANIFEST, "Bundle-SymbolicName: a\n")).version())
                .isEqualTo("0.0.0");
    }

    @Test
    void aRebuildHasTheSameHashAndLeavesTheFirstCopyInPlace() throws Exception {
        String note = "META-INF/maven/g/a/pom.properties";
        byte[] first = Jars.zip(
                MANIFEST, HEADERS + "Bnd-LastModified: 1\n", "a/A", "a", "B", "b", note, "#Monday\nv=1\ng=g\n");
        String reordered = "bundle-version: 1.2.3\r\nBnd-LastModified: 2\r\nBuilt-By: ci\r\nManifest-Version: 1.0\r\n"
                + "Bundle-SymbolicName: org.exam\r\n ple.heater;singleton:=true\r\n\r\n";
        byte[] second = Jars.zip(
                ZipEntry.STORED,
                LATER,
                note,
                "#Tuesday\ng=g\nv=1\n",
                "B",
                "b",
                "a/",
                "",
                "a/A",
                "a",
                MANIFEST,
                reordered);

        StoredJar jar = add(first);

        assertThat(add(second)).isEqualTo(jar);
        assertThat(jar.file()).hasBinaryContent(first);
    }

    @Test
    void anyChangeOfContentChangesTheHash() throws Exception {
        List<String> hashes = new ArrayList<>();
        for (byte[] jar : List.of(
                Jars.zip(MANIFEST, HEADERS, "ab", "c"),
                Jars.zip(MANIFEST, HEADERS, "a", "bc"),
                Jars.zip(MANIFEST, HEADERS, "ab", "d"),
                Jars.zip(MANIFEST, HEADERS, "ab", "c", "empty", ""),
                Jars.zip(MANIFEST, HEADERS + "Import-Package: p\n", "ab", "c"),
                Jars.zip(MANIFEST, HEADERS + "Import-Package: q", "ab", "c"),
                Jars.zip(MANIFEST, HEADERS + "\nName: ab\nSealed: true\n", "ab", "c"),
                Jars.zip(MANIFEST, HEADERS.replace("1.2.3", "1.2.4"), "ab", "c"))) {
            hashes.add(add(jar).hash());
        }
        assertThat(hashes).doesNotHaveDuplicates();
    }

    @Test
    void refusesWhatIsNotAReadableFile() throws Exception {
        assertRefused(source, "does not exist");
        assertRefused(build, "is a folder");
        assertRefused(Files.createSymbolicLink(source, source), "cannot be read");
    }

    @Test
    void refusesWhatIsNotABundle() throws Exception {
        assertRefused(new byte[0], "is empty");
        assertRefused("name: thermal".getBytes(ISO_8859_1), "is not a jar");
        assertRefused(Jars.zip(), "is not an OSGi bundle");
        assertRefused(Jars.zip("a", "b"), "is not an OSGi bundle");
        assertRefused(Jars.zip(MANIFEST, "Manifest-Version: 1.0\n"), "is not an OSGi bundle");
        assertRefused(Jars.zip(MANIFEST, "no header\n"), "is damaged: " + MANIFEST + " cannot be read");
    }

    @Test
    void refusesAJarCutAtAnyByteEvenWithABundlePackedInside() throws Exception {
        String inner = new String(Jars.bundle("inner"), ISO_8859_1);
        byte[] whole = Jars.zip(ZipEntry.STORED, LATER, MANIFEST, HEADERS, "lib/inner.jar", inner);
        for (int length = 1; length < whole.length; length++) {
            assertRefused(Arrays.copyOf(whole, length), "is cut short or still being written");
        }
        assertRefused(Arrays.copyOf(Arrays.copyOf(whole, 100), whole.length), "is cut short or still being written");
    }

    @Test
    void refusesABadCrcAndADoubledEntryByName() throws Exception {
        byte[] jar = Jars.zip(ZipEntry.STORED, LATER, MANIFEST, HEADERS, "first", "sound", "other", "text");
        assertRefused(Jars.replace(jar, "sound", "found"), "is damaged: first fails its CRC check");
        assertRefused(Jars.replace(jar, "other", "first"), "is damaged: it holds first twice");
    }

    @Test
    void aFlippedByteIsRefusedOrChangesNothingThatRuns() throws Exception {
        byte[] whole = Jars.bundle("some code, some code");
        String hash = add(whole).hash();
        int refused = 0;
        for (int index = 0; index < whole.length; index++) {
            for (int mask : new int[] {0x01, 0xff}) {
                store.keepOnly(Set.of());
                try {
                    assertThat(add(Jars.flip(whole, index, mask)).hash())
                            .as("byte %d", index)
                            .isEqualTo(hash);
                } catch (StoreException e) {
                    assertThat(e).hasMessageStartingWith(source.toString());
                    assertThat(copies()).isEmpty();
                    refused++;
                }
            }
        }
        assertThat(refused).isGreaterThan(whole.length);
    }

    @Test
    void refusesAHugeFileAndStatesTheLimits() throws Exception {
        try (RandomAccessFile sparse = new RandomAccessFile(source.toFile(), "rw")) {
            sparse.setLength((256 << 20) + 1);
        }
        assertRefused(
                source,
                "is too large: it has 268435457 bytes. The limits are 256 MiB as a file, 1024 MiB unpacked, 100000 entries");
    }

    @Test
    void refusesASmallFileThatHoldsTooMuch() throws Exception {
        store = new JarStore(state, new Limits(10_000, 1000, 3, 200));
        assertRefused(
                Jars.zip(MANIFEST, HEADERS, "a", "x".repeat(500), "b", "x".repeat(500)), "is too large: it unpacks");
        assertRefused(Jars.zip(MANIFEST, HEADERS, "a", "", "b", "", "c", ""), "is too large: it has 4 entries");
        assertRefused(Jars.zip(MANIFEST, HEADERS + "A: " + "x".repeat(200) + "\n"), "is too large: its " + MANIFEST);
    }

    @Test
    void takesAJarWithSoManyEntriesThatItIsZip64() throws Exception {
        String[] entries = Stream.concat(
                        Stream.of(MANIFEST, HEADERS),
                        IntStream.range(0, 0x10000).boxed().flatMap(i -> Stream.of("e" + i, "")))
                .toArray(String[]::new);
        assertThat(add(Jars.zip(ZipEntry.STORED, LATER, entries)).symbolicName())
                .isEqualTo("org.example.heater");
    }

    @Test
    void aDamagedCopyIsNotFoundAndIsReplacedByTheNextAdd() throws Exception {
        StoredJar jar = add(Jars.bundle("one"));
        for (byte[] damage : List.of(new byte[0], Arrays.copyOf(Jars.bundle("one"), 90), Jars.bundle("two"))) {
            Files.write(jar.file(), damage);
            assertThat(store.find(jar.hash())).isEmpty();
            assertThat(store.add(source)).isEqualTo(jar);
            assertThat(store.find(jar.hash())).contains(jar);
        }
    }

    @Test
    void findsNothingForWhatIsNoHashOfACopy() {
        assertThat(store.find("0".repeat(64))).isEmpty();
        assertThat(store.find("no\0hash")).isEmpty();
    }

    @Test
    void removesOtherCopiesAndDraftsButNoFileOfTheUsers() throws Exception {
        store.keepOnly(Set.of());
        StoredJar kept = add(Jars.bundle("one"));
        add(Jars.bundle("two"));
        Files.writeString(state.resolve("bundles/incoming.tmp"), "PK");
        Path foreign = Files.write(state.resolve("bundles/mine.jar"), Jars.bundle("three"));

        store.keepOnly(Set.of(kept.hash()));

        assertThat(copies()).containsExactlyInAnyOrder(kept.file(), foreign);
    }

    @Test
    void blamesTheStateDirectoryWhenThatIsAtFault() throws Exception {
        Path obstacle = Files.writeString(state.resolve("bundles"), "a file");
        assertThatThrownBy(() -> add(Jars.bundle("one")))
                .hasMessageContainingAll(obstacle + " is in the way", "state directory");
        store.keepOnly(Set.of());
        assertThat(obstacle).hasContent("a file");
    }

    @Test
    void anUnchangedJarIsNotUnpackedAtTheNextStart() throws Exception {
        StoredJar jar = add(Jars.bundle("one"));
        store.keepOnly(Set.of(jar.hash()));
        JarStore cannotUnpack = new JarStore(state, new Limits(10_000, 0, 0, 0));
        assertThat(cannotUnpack.add(source)).isEqualTo(jar);
    }

    @Test
    void anIndexFlippedOrCutAtAnyByteChangesNoAnswer() throws Exception {
        StoredJar jar = add(Jars.bundle("one"));
        Path index = state.resolve("bundles.index");
        byte[] whole = Files.readAllBytes(index);
        for (int at = 0; at < whole.length; at++) {
            for (byte[] damaged : List.of(Jars.flip(whole, at, 1), Arrays.copyOf(whole, at))) {
                Files.write(index, damaged);
                assertThat(new JarStore(state).add(source)).isEqualTo(jar);
            }
        }
    }

    @Test
    void theIndexDoesNotGrowWithRebuilds() throws Exception {
        add(Jars.bundle("dropped"));
        for (int build = 0; build < 10; build++) {
            StoredJar jar = add(Jars.zip(MANIFEST, HEADERS + "Bnd-LastModified: " + build + "\n"));
            store.keepOnly(Set.of(jar.hash()));
            assertThat(Files.readString(state.resolve("bundles.index")).strip())
                    .hasLineCount(1)
                    .contains(jar.hash());
        }
    }

    @Test
    void aSourceThatIsRewrittenMeanwhileIsStoredWholeOrRefused() throws Exception {
        List<byte[]> builds = List.of(Jars.bundle("one"), Jars.bundle("the other, which is longer"));
        List<String> hashes =
                List.of(add(builds.get(0)).hash(), add(builds.get(1)).hash());
        FutureTask<Void> builder = new FutureTask<>(() -> {
            for (int i = 0; i < 300; i++) {
                Files.write(source, builds.get(i % 2));
            }
            return null;
        });
        new Thread(builder).start();
        while (!builder.isDone()) {
            try {
                StoredJar jar = store.add(source);
                assertThat(jar.hash()).isIn(hashes);
                assertThat(store.find(jar.hash())).contains(jar);
            } catch (StoreException e) {
                assertThat(e).hasMessageStartingWith(source.toString());
            }
        }
        builder.get();
        assertThat(store.add(source).hash()).isEqualTo(hashes.get(1));
        assertThat(copies()).hasSize(2);
    }

    private List<Path> copies() throws IOException {
        return Jars.filesIn(state).stream()
                .filter(file -> !file.endsWith("bundles.index"))
                .toList();
    }

    private StoredJar add(byte[] bytes) throws IOException, StoreException {
        Files.deleteIfExists(source);
        return store.add(Files.write(source, bytes));
    }

    private void assertRefused(byte[] bytes, String cause) throws IOException {
        Files.deleteIfExists(source);
        assertRefused(Files.write(source, bytes), cause);
    }

    private void assertRefused(Path jar, String cause) throws IOException {
        assertThatThrownBy(() -> store.add(jar))
                .isInstanceOf(StoreException.class)
                .hasMessageStartingWith(jar + " " + cause);
        assertThat(Jars.filesIn(state)).isEmpty();
    }
}
