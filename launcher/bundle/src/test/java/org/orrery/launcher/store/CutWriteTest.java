package org.orrery.launcher.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.orrery.launcher.store.CutDisk.Cut;

/** Cuts a write at each of its steps, from each condition that the record may be in, and then starts again. */
class CutWriteTest {
    enum Before {
        NO_RECORD,
        SOUND,
        MAIN_DAMAGED,
        SPARE_DAMAGED
    }

    @TempDir
    Path root;

    private final List<String> warnings = new ArrayList<>();
    private Path state;
    private Confirmed earlier;
    private Confirmed next;

    @Test
    void everythingIsSyncedBeforeANameLeadsToIt() throws Exception {
        prepare(Before.SOUND);
        CutDisk disk = new CutDisk();

        on(disk).write(next);

        assertThat(disk.steps)
                .startsWith(
                        "create confirmed",
                        "sync jar",
                        "sync bundles",
                        "sync state",
                        "write record.new",
                        "sync record.new",
                        "write record.old",
                        "sync record.old",
                        "write spare.new",
                        "sync spare.new",
                        "write spare.old",
                        "sync spare.old",
                        "rename record.new",
                        "sync confirmed",
                        "rename spare.new",
                        "sync confirmed");
    }

    @ParameterizedTest
    @EnumSource
    void aWriteThatThrowsLeavesTheEarlierRecordInBothFiles(Before before) throws Exception {
        for (int step = 0; ; step++) {
            prepare(before);
            Map<Path, String> files = recordFiles();
            CutDisk disk = new CutDisk(step, Cut.FAILS_ONCE);
            try {
                on(disk).write(next);
                assertThat(restart()).isEqualTo(next);
            } catch (StoreException e) {
                assertThat(e).hasMessageContainingAll("Cannot write " + state, "Input/output error");
                assertThat(recordFiles()).as("%s", disk.steps).isEqualTo(files);
                assertThat(restart()).isEqualTo(earlier);
            }
            if (!disk.wasCut()) {
                break;
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void aDiskThatFailsForGoodLeavesTheEarlierRecordOrSaysThatItMayNot(Before before) throws Exception {
        for (int step = 0; ; step++) {
            prepare(before);
            CutDisk disk = new CutDisk(step, Cut.FAILS_FOR_GOOD);
            try {
                on(disk).write(next);
                assertThat(restart()).isEqualTo(next);
            } catch (StoreException e) {
                boolean inDoubt = e.getMessage().contains("either the earlier set or this one");
                assertThat(restart()).as("%s", disk.steps).isEqualTo(inDoubt ? next : earlier);
            }
            if (!disk.wasCut()) {
                break;
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void aKillBootsTheNewSetOnlyOnceTheMainFileIsRenamed(Before before) throws Exception {
        for (int step = 0; ; step++) {
            prepare(before);
            CutDisk disk = new CutDisk(step, Cut.KILLS);
            try {
                on(disk).write(next);
                assertThat(restart()).isEqualTo(next);
                break;
            } catch (CutDisk.Killed killed) {
                Confirmed expected = disk.steps.subList(0, step).contains("rename record.new") ? next : earlier;
                assertThat(restart()).as("%s", disk.steps).isEqualTo(expected);
                if (before == Before.NO_RECORD || before == Before.SOUND) {
                    assertThat(warnings).isEmpty();
                }
                // What has booted once must boot again, whichever file is damaged next.
                damage(".record");
                assertThat(restart()).isEqualTo(expected);
            }
        }
    }

    @Test
    void aKillWhileForgettingNeverBringsBackASpareThatLags() throws Exception {
        for (int step = 0; ; step++) {
            prepare(Before.SOUND);
            Map<Path, String> files = recordFiles();
            on(new CutDisk()).write(next);
            for (Path file : files.keySet()) {
                if (file.toString().endsWith(".spare")) {
                    Files.writeString(file, files.get(file));
                }
            }
            try {
                on(new CutDisk(step, Cut.KILLS)).forget();
                assertThat(recordFiles()).isEmpty();
                break;
            } catch (CutDisk.Killed killed) {
                assertThat(restart()).isIn(next, Confirmed.NOTHING);
            }
        }
    }

    private void prepare(Before before) throws Exception {
        warnings.clear();
        state = Files.createDirectories(Files.createTempDirectory(root, "run").resolve("state/confirmed"))
                .getParent();
        next = set("next");
        earlier = before == Before.NO_RECORD ? Confirmed.NOTHING : set("earlier");
        if (before != Before.NO_RECORD) {
            on(new CutDisk()).write(earlier);
        }
        if (before == Before.MAIN_DAMAGED || before == Before.SPARE_DAMAGED) {
            damage(before == Before.MAIN_DAMAGED ? ".record" : ".spare");
        }
    }

    /** The origin is removed, so that only the store's copy can boot. */
    private Confirmed set(String code) throws Exception {
        Path origin = Files.write(state.resolveSibling(code + ".jar"), Jars.bundle(code));
        StoredJar jar = new JarStore(state).add(origin);
        Files.delete(origin);
        return new Confirmed(List.of(new Confirmed.Bundle(jar, origin)), new TreeMap<>(Map.of(code, 1)));
    }

    private Confirmed restart() throws StoreException {
        new JarStore(state).keepOnly(ConfirmedRecord.hashesInUse(state));
        return on(new CutDisk()).read(warnings::add);
    }

    private ConfirmedRecord on(Disk disk) {
        return new ConfirmedRecord(state, "thermal", new JarStore(state), disk);
    }

    private void damage(String ending) throws IOException {
        for (Path file : recordFiles().keySet()) {
            if (file.toString().endsWith(ending)) {
                Files.writeString(file, "noise");
            }
        }
    }

    private Map<Path, String> recordFiles() throws IOException {
        Map<Path, String> files = new TreeMap<>();
        for (Path file : Jars.filesIn(state.resolve("confirmed"))) {
            files.put(file, Files.readString(file));
        }
        return files;
    }
}
