package org.orrery.launcher.store;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/**
 * What one assembly has confirmed, kept in two files. Any thread may call it.
 *
 * <p>The main file is written first and wins whenever it is whole, so its rename is the moment of confirmation. The spare
 * thus never holds a set that was not confirmed. It lags only after a kill inside {@link #write}, whose caller was never
 * told of success, and the next {@link #read} brings it level.
 */
public final class ConfirmedRecord {
    private static final String FOLDER = "confirmed";
    private static final String MAIN = ".record";
    private static final String SPARE = ".spare";
    private static final String FRESH =
            "start with orrery run --fresh, which forgets what was confirmed and runs the assembly's own jars.";

    private final Path state;
    private final String assemblyName;
    private final JarStore jars;
    private final Disk disk;
    private final Path folder;
    private final Path main;
    private final Path spare;

    public ConfirmedRecord(Path state, String assemblyName, JarStore jars) {
        this(state, assemblyName, jars, Disk.REAL);
    }

    ConfirmedRecord(Path state, String assemblyName, JarStore jars, Disk disk) {
        this.state = state;
        this.assemblyName = assemblyName;
        this.jars = jars;
        this.disk = disk;
        folder = state.resolve(FOLDER);
        String stem = stemOf(assemblyName);
        main = folder.resolve(stem + MAIN);
        spare = folder.resolve(stem + SPARE);
    }

    /**
     * Gives what was last confirmed, with each jar verified, or {@link Confirmed#NOTHING} if there is no record. It mends
     * a file of the record from the other and a jar from its origin, and warns of that.
     *
     * @throws StoreException if there is a record but the set that it names cannot be had
     */
    public synchronized Confirmed read(Consumer<String> warnings) throws StoreException {
        Copy first = load(main);
        Copy second = load(spare);
        if (first instanceof Copy.Absent && second instanceof Copy.Absent) {
            return Confirmed.NOTHING;
        }
        boolean mainWins = first instanceof Copy.Sound || first instanceof Copy.Later;
        Copy winner = mainWins ? first : second;
        if (winner instanceof Copy.Later later) {
            throw new StoreException((mainWins ? main : spare) + " is in format " + later.format()
                    + ", and this release of Orrery reads none later than " + RecordFormat.VERSION
                    + ". Run the release that wrote it, or " + FRESH);
        }
        if (!(winner instanceof Copy.Sound sound)) {
            throw new StoreException("Cannot tell what " + assemblyName + " last confirmed: " + main + " "
                    + faultOf(first) + ", and " + spare + " " + faultOf(second) + ". Restore either from a backup, or "
                    + FRESH);
        }
        Confirmed confirmed = new Confirmed(bundlesOf(sound, warnings), sound.ids());
        if (!mainWins) {
            warnings.accept(main + " " + faultOf(first) + ", so its spare copy is used. "
                    + mend(main, sound).orElse("It has been written again."));
        } else if (second instanceof Copy.Damaged) {
            warnings.accept(spare + ", a spare copy, " + faultOf(second) + ". "
                    + mend(spare, sound).orElse("It has been written again."));
        } else if (!second.equals(sound)) {
            mend(spare, sound).ifPresent(why -> warnings.accept(spare + ", a spare copy, is out of date. " + why));
        }
        Replacement.tidy(disk, List.of(main, spare));
        return confirmed;
    }

    /**
     * Verifies and syncs the jars, and then replaces the record, whole or not at all.
     *
     * @throws StoreException if it could not, and the earlier record stands. Only a disk that also refuses to take the
     *     change back leaves that in doubt, and then the message says so
     */
    public synchronized void write(Confirmed confirmed) throws StoreException {
        List<Copy.Jar> named = new ArrayList<>();
        for (Confirmed.Bundle bundle : confirmed.bundles()) {
            StoredJar jar = verified(bundle);
            named.add(new Copy.Jar(jar.hash(), jar.symbolicName(), jar.version(), bundle.origin()));
        }
        byte[] bytes = RecordFormat.encode(new Copy.Sound(assemblyName, named, confirmed.ids()));
        if (bytes.length > RecordFormat.MAX_BYTES) {
            throw new StoreException(
                    "Cannot write " + main + ": with " + confirmed.ids().size() + " ids it would be over "
                            + (RecordFormat.MAX_BYTES >> 20) + " MiB. To drop unused ids, " + FRESH);
        }
        try {
            disk.createFolder(folder);
            syncJars(named);
            disk.sync(state);
            Replacement.replace(disk, folder, List.of(main, spare), bytes);
        } catch (Replacement.InDoubt e) {
            throw new StoreException(
                    "The disk failed while " + main + " was replaced: " + e.getMessage()
                            + ". The next start may use either the earlier set or this one. Repair the disk and try again.",
                    e);
        } catch (IOException e) {
            throw StoreException.unwritable("write " + main, e);
        }
    }

    /** Removes the record, whatever its condition. The jars stay until {@link JarStore#keepOnly} takes them. */
    public synchronized void forget() throws StoreException {
        if (Files.notExists(folder)) {
            return;
        }
        try {
            // The spare goes first, so that a kill cannot leave one that lags as the only copy.
            for (Path file : List.of(spare, main)) {
                disk.delete(file);
                disk.sync(folder);
            }
        } catch (IOException e) {
            throw StoreException.unwritable("remove " + main, e);
        }
        Replacement.tidy(disk, List.of(main, spare));
    }

    /**
     * The hashes that any assembly's record or spare names, in a new set for {@link JarStore#keepOnly}. While one of those
     * files cannot be understood, every jar in the store counts as in use.
     */
    public static Set<String> hashesInUse(Path state) {
        Set<String> hashes = new HashSet<>();
        boolean certain = true;
        try (DirectoryStream<Path> files =
                Files.newDirectoryStream(state.resolve(FOLDER), "*{" + MAIN + "," + SPARE + "}")) {
            for (Path file : files) {
                if (RecordFormat.read(file) instanceof Copy.Sound sound) {
                    sound.jars().forEach(jar -> hashes.add(jar.hash()));
                } else {
                    certain = false;
                }
            }
        } catch (NoSuchFileException nothingConfirmed) {
            return hashes;
        } catch (IOException | DirectoryIteratorException e) {
            certain = false;
        }
        if (!certain) {
            try {
                hashes.addAll(new JarStore(state).hashes());
            } catch (IOException e) {
                hashes.add(JarStore.ANY_HASH);
            }
        }
        return hashes;
    }

    private Copy load(Path file) {
        Copy copy = RecordFormat.read(file);
        return copy instanceof Copy.Sound sound && !sound.assembly().equals(assemblyName)
                ? new Copy.Damaged("is the record of another assembly, " + sound.assembly())
                : copy;
    }

    private List<Confirmed.Bundle> bundlesOf(Copy.Sound record, Consumer<String> warnings) throws StoreException {
        List<Confirmed.Bundle> bundles = new ArrayList<>();
        List<String> lost = new ArrayList<>();
        for (Copy.Jar jar : record.jars()) {
            Optional<StoredJar> found = jars.find(jar.hash());
            if (found.isPresent()) {
                bundles.add(new Confirmed.Bundle(found.get(), jar.origin()));
                continue;
            }
            String fault = faultOf(jar.hash(), "the confirmed " + jar.symbolicName() + " " + jar.version());
            try {
                bundles.add(new Confirmed.Bundle(jars.restore(jar.hash(), jar.origin()), jar.origin()));
                syncJars(List.of(jar));
                warnings.accept(
                        fault + ". It has been copied again from " + jar.origin() + ", which has the same content.");
            } catch (StoreException e) {
                lost.add(fault + ", and cannot be copied again: " + e.getMessage());
            } catch (IOException e) {
                warnings.accept(fault + ". It has been copied again from " + jar.origin()
                        + ", but may not outlast a loss of power: " + StoreException.reason(e) + ".");
            }
        }
        if (!lost.isEmpty()) {
            throw new StoreException(
                    String.join("\n", lost) + "\nPut a jar of the confirmed content in either place, or " + FRESH);
        }
        return bundles;
    }

    private StoredJar verified(Confirmed.Bundle bundle) throws StoreException {
        String hash = bundle.jar().hash();
        Optional<StoredJar> found = jars.find(hash);
        try {
            return found.isPresent() ? found.get() : jars.restore(hash, bundle.origin());
        } catch (StoreException e) {
            throw new StoreException(
                    faultOf(hash, "the copy of " + bundle.jar().symbolicName()) + ", and cannot be copied again: "
                            + e.getMessage() + " Swap the bundle in again, and then confirm.",
                    e);
        }
    }

    private void syncJars(List<Copy.Jar> named) throws IOException {
        for (Copy.Jar jar : named) {
            disk.sync(jars.fileOf(jar.hash()));
        }
        if (!named.isEmpty()) {
            disk.sync(jars.folder());
        }
    }

    /** Rewrites one file, and gives the reason if it could not. The other is sound, so a start may go ahead either way. */
    private Optional<String> mend(Path file, Copy.Sound record) {
        try {
            Replacement.replace(disk, folder, List.of(file), RecordFormat.encode(record));
            return Optional.empty();
        } catch (IOException e) {
            return Optional.ofNullable(
                    StoreException.unwritable("write it again", e).getMessage());
        }
    }

    private String faultOf(String hash, String what) {
        Path file = jars.fileOf(hash);
        return file + ", " + what + ", is " + (Files.exists(file) ? "damaged" : "missing");
    }

    private static String faultOf(Copy copy) {
        return copy instanceof Copy.Damaged damaged ? damaged.reason() : "is missing";
    }

    /** A name may hold any character, and a file system may ignore case, so the hash is what keeps two names apart. */
    public static String stemOf(String name) {
        String plain = name.replaceAll("[^A-Za-z0-9]+", "_");
        byte[] bytes = name.getBytes(StandardCharsets.UTF_8);
        return plain.substring(0, Math.min(plain.length(), 32)) + "-"
                + Sha256.of(bytes, bytes.length).substring(0, 16);
    }
}
