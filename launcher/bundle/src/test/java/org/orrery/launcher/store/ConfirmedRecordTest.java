package org.orrery.launcher.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConfirmedRecordTest {
    @TempDir
    Path state;

    @TempDir
    Path build;

    private final List<String> warnings = new ArrayList<>();
    private JarStore jars;
    private ConfirmedRecord record;
    private Confirmed confirmed;
    private Path main;
    private Path spare;

    @BeforeEach
    void confirm() throws Exception {
        jars = new JarStore(state);
        record = new ConfirmedRecord(state, "thermal", jars);
        confirmed = set("one");
        record.write(confirmed);
        List<Path> files = Jars.filesIn(state.resolve("confirmed"));
        assertThat(files).hasSize(2);
        main = files.get(0);
        spare = files.get(1);
    }

    @Test
    void readsWhatWasLastWrittenThoughItIsShorter() throws Exception {
        assertThat(record.read(warnings::add)).isEqualTo(confirmed);
        record.write(Confirmed.NOTHING);
        assertThat(record.read(warnings::add)).isEqualTo(Confirmed.NOTHING);
        assertThat(warnings).isEmpty();
    }

    @Test
    void eachAssemblyHasARecordOfItsOwnWhateverItsName() throws Exception {
        List<String> names = List.of("Thermal", "a/b", "a b", "..", "熱".repeat(64), "熱".repeat(63));
        for (String name : names) {
            ConfirmedRecord other = new ConfirmedRecord(state, name, jars);
            assertThat(other.read(warnings::add)).isSameAs(Confirmed.NOTHING);
            other.write(set("code " + names.indexOf(name)));
        }
        record.forget();
        jars.keepOnly(ConfirmedRecord.hashesInUse(state));

        assertThat(Jars.filesIn(state.resolve("bundles"))).hasSize(names.size());
        for (String name : names) {
            assertThat(new ConfirmedRecord(state, name, jars).read(warnings::add))
                    .isEqualTo(set("code " + names.indexOf(name)));
        }
        assertThat(record.read(warnings::add)).isSameAs(Confirmed.NOTHING);
        assertThat(warnings).isEmpty();
    }

    @Test
    void keysAndPathsMayHoldAnything() throws Exception {
        SortedMap<String, Integer> ids = new TreeMap<>(Map.of("", 0, " a  b ", Integer.MIN_VALUE, "\\u0041$1", -1));
        Random random = new Random(1);
        int[] points = {' ', '\n', '\r', '\\', 'u', '0', 0, 0x85, 0xe9, 0x2028, 0xd800, 0xdc00, 0x1f680};
        for (int i = 0; i < 500; i++) {
            int[] key = random.ints(6, 0, points.length).map(at -> points[at]).toArray();
            ids.put(new String(key, 0, key.length), random.nextInt());
        }
        Path origin = Path.of(URI.create(build.toUri() + "a%20b%0A%25%5C%23%3F%C3%A9%FF/../x.jar"));
        Confirmed odd = new Confirmed(List.of(new Confirmed.Bundle(jar(), origin)), ids);

        record.write(odd);

        assertThat(record.read(warnings::add)).isEqualTo(odd);
        assertThat(warnings).isEmpty();
    }

    @Test
    void eitherFileFlippedOrCutAtAnyByteIsMendedWithAWarning() throws Exception {
        record = new ConfirmedRecord(state, "thermal", jars, new CutDisk());
        byte[] whole = Files.readAllBytes(main);
        for (Path file : List.of(main, spare)) {
            for (int index = 0; index < whole.length; index++) {
                for (byte[] damaged : List.of(Jars.flip(whole, index, 1 << index % 8), Arrays.copyOf(whole, index))) {
                    warnings.clear();
                    Files.write(file, damaged);

                    assertThat(record.read(warnings::add)).isEqualTo(confirmed);
                    assertThat(warnings).singleElement().asString().startsWith(file.toString());
                    assertThat(Files.readAllBytes(file)).isEqualTo(whole);
                }
            }
        }
    }

    @Test
    void aLostMainFileIsMendedWithAWarning() throws Exception {
        Files.delete(main);
        assertThat(record.read(warnings::add)).isEqualTo(confirmed);
        assertThat(warnings)
                .containsExactly(main + " is missing, so its spare copy is used. It has been written again.");
        assertThat(main).hasSameBinaryContentAs(spare);
    }

    @Test
    void aDiskThatCannotBeWrittenStillBootsFromTheSpare() throws Exception {
        Files.writeString(main, "noise");
        CutDisk dead = new CutDisk(0, CutDisk.Cut.FAILS_FOR_GOOD);
        assertThat(new ConfirmedRecord(state, "thermal", jars, dead).read(warnings::add))
                .isEqualTo(confirmed);
        assertThat(warnings).singleElement().asString().contains("Cannot write it again");
    }

    @Test
    void refusesWhenNeitherFileCanBeReadUntilItIsForgotten() throws Exception {
        Files.writeString(main, "noise");
        Files.writeString(spare, "");
        assertRefused(main + " does not match its checksum", spare + " is empty");
        Files.delete(main);
        assertRefused(main + " is missing", spare + " is empty");

        record.forget();

        assertThat(record.read(warnings::add)).isSameAs(Confirmed.NOTHING);
    }

    @Test
    void refusesALaterFormatThoughTheSpareIsReadable() throws Exception {
        String later = sealed("orrery-confirmed 2\nanything at all\n");
        Files.writeString(main, later);
        assertRefused(main + " is in format 2");
        assertThat(main).hasContent(later);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "assembly other\n",
                "assembly thermal\nnews\n",
                "assembly thermal\nid 4294967296 a\n",
                "assembly thermal\nid 1 a\nid 2 a\n"
            })
    void refusesWhatHasARightChecksumButMakesNoSense(String body) throws Exception {
        Files.writeString(main, sealed("orrery-confirmed 1\n" + body));
        Files.delete(spare);
        assertRefused(
                main + (body.contains("other") ? " is the record of another assembly" : " makes no sense at line"));
    }

    @Test
    void aLostJarIsCopiedAgainFromAnOriginOfTheSameContent() throws Exception {
        Files.writeString(jar().file(), "noise");
        assertThat(record.read(warnings::add)).isEqualTo(confirmed);
        assertThat(warnings).singleElement().asString().contains("is damaged", "copied again from " + origin());
        assertThat(jars.find(jar().hash())).contains(jar());
    }

    @Test
    void refusesALostJarWhoseOriginHasChangedOrGone() throws Exception {
        Files.delete(jar().file());
        Files.write(origin(), Jars.bundle("rebuilt"));
        assertRefused(
                jar().file() + ", the confirmed org.example.heater 1.2.3, is missing", origin() + " has other content");
        assertThat(Jars.filesIn(state.resolve("bundles"))).isEmpty();
        Files.delete(origin());
        assertRefused(origin() + " does not exist");
    }

    @Test
    void doesNotConfirmAJarThatItCouldNotBoot() throws Exception {
        Confirmed next = set("two");
        Files.writeString(next.bundles().get(0).jar().file(), "noise");
        Files.delete(next.bundles().get(0).origin());

        assertThatThrownBy(() -> record.write(next)).hasMessageContainingAll("is damaged", "Swap the bundle in again");
        assertThat(record.read(warnings::add)).isEqualTo(confirmed);
    }

    @Test
    void doesNotWriteARecordTooLargeToRead() throws Exception {
        Confirmed huge = new Confirmed(List.of(), new TreeMap<>(Map.of("k".repeat(RecordFormat.MAX_BYTES), 1)));
        assertThatThrownBy(() -> record.write(huge)).hasMessageContaining("over 16 MiB");
        assertThat(record.read(warnings::add)).isEqualTo(confirmed);
    }

    @Test
    void theJarsOfASpareThatLagsAreInUse() throws Exception {
        byte[] earlier = Files.readAllBytes(spare);
        Confirmed next = set("two");
        set("unconfirmed");
        record.write(next);
        Files.write(spare, earlier);

        assertThat(ConfirmedRecord.hashesInUse(state))
                .containsExactlyInAnyOrder(
                        jar().hash(), next.bundles().get(0).jar().hash());
    }

    @Test
    void everyJarIsInUseWhileARecordIsNotUnderstood() throws Exception {
        String other = set("two").bundles().get(0).jar().hash();
        for (String text : List.of("noise", sealed("orrery-confirmed 2\n"))) {
            Files.writeString(main, text);
            assertThat(ConfirmedRecord.hashesInUse(state)).containsExactlyInAnyOrder(jar().hash(), other);
        }
    }

    @Test
    void nothingIsRemovedIfTheJarsCouldNotEvenBeListed() throws Exception {
        Files.writeString(main, "noise");
        Files.delete(spare);
        Path aside = Files.move(jars.folder(), state.resolve("aside"));
        Files.createFile(jars.folder());
        Set<String> inUse = ConfirmedRecord.hashesInUse(state);
        Files.move(aside, jars.folder(), StandardCopyOption.REPLACE_EXISTING);

        jars.keepOnly(inUse);

        assertThat(jar().file()).exists();
    }

    @Test
    void anUnusedDirectoryStaysEmpty(@TempDir Path unused) throws Exception {
        ConfirmedRecord none = new ConfirmedRecord(unused, "thermal", new JarStore(unused));
        none.forget();
        assertThat(none.read(warnings::add)).isSameAs(Confirmed.NOTHING);
        assertThat(ConfirmedRecord.hashesInUse(unused)).isEmpty();
        assertThat(unused).isEmptyDirectory();
    }

    private Confirmed set(String code) throws Exception {
        Path origin = Files.write(build.resolve(code + ".jar"), Jars.bundle(code));
        return new Confirmed(List.of(new Confirmed.Bundle(jars.add(origin), origin)), new TreeMap<>(Map.of(code, 512)));
    }

    private StoredJar jar() {
        return confirmed.bundles().get(0).jar();
    }

    private Path origin() {
        return confirmed.bundles().get(0).origin();
    }

    private void assertRefused(String... causes) {
        assertThatThrownBy(() -> record.read(warnings::add))
                .isInstanceOf(StoreException.class)
                .hasMessageContainingAll(causes)
                .hasMessageContaining("orrery run --fresh");
    }

    private static String sealed(String body) {
        byte[] bytes = body.getBytes(UTF_8);
        return body + "sha256 " + Sha256.of(bytes, bytes.length) + "\n";
    }
}
