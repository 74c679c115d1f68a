package org.orrery.launcher.store;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The copies of the jars that run, each in {@code bundles/HASH.jar}. Any thread may call it. A state directory has one at a
 * time.
 */
public final class JarStore {
    /** Stands for every hash, where it cannot be told which are in use. */
    static final String ANY_HASH = "*";

    private static final Pattern HASH = Pattern.compile(Sha256.PATTERN);
    private static final Pattern COPY = Pattern.compile("(" + Sha256.PATTERN + ")\\.jar");
    private static final String DRAFT = "incoming.tmp";

    private final Path folder;
    private final Limits limits;
    private final Index index;

    public JarStore(Path state) {
        this(state, Limits.STANDARD);
    }

    JarStore(Path state, Limits limits) {
        this.folder = state.resolve("bundles");
        this.limits = limits;
        this.index = new Index(state.resolve("bundles.index"), this::fileOf);
    }

    /**
     * Copies a jar in, unless a sound copy of the same content is here already. The source is read once and only the copy
     * is judged, so the source may be rewritten meanwhile. Nothing is synced until a record names the jar.
     *
     * @throws StoreException if it is not a whole OSGi bundle or library within the {@link Limits}. Nothing of it is then kept
     */
    public synchronized StoredJar add(Path jar) throws StoreException {
        try (Source source = new Source(jar, limits)) {
            Optional<StoredJar> unchanged = source.bytes().flatMap(this::copyWith);
            if (unchanged.isPresent()) {
                return unchanged.get();
            }
            try {
                StoredJar stored = keep(draft(source, jar), jar);
                source.bytes().ifPresent(bytes -> index.note(bytes, stored));
                return stored;
            } finally {
                discard(folder.resolve(DRAFT));
            }
        }
    }

    /** Gives the copy with this hash, if it is here and still has that content. */
    public synchronized Optional<StoredJar> find(String hash) {
        if (!HASH.matcher(hash).matches() || !Files.isRegularFile(fileOf(hash))) {
            return Optional.empty();
        }
        try {
            return Optional.of(Inspection.of(fileOf(hash), fileOf(hash), limits))
                    .filter(found -> found.hash().equals(hash));
        } catch (StoreException damaged) {
            return Optional.empty();
        }
    }

    /** Removes the other copies, and what a killed process left half-copied. It touches no file that it did not name. */
    public synchronized void keepOnly(Set<String> hashes) {
        discard(folder.resolve(DRAFT));
        if (hashes.contains(ANY_HASH)) {
            return;
        }
        index.keepOnly(hashes);
        try {
            hashes().stream().filter(hash -> !hashes.contains(hash)).forEach(hash -> discard(fileOf(hash)));
        } catch (IOException unlisted) {
            // The copies cost only room, and the next call tries again.
        }
    }

    /** Copies a jar in again, but only if it still has the content that the hash names. */
    synchronized StoredJar restore(String hash, Path origin) throws StoreException {
        try (Source source = new Source(origin, limits)) {
            StoredJar draft = draft(source, origin);
            if (!draft.hash().equals(hash)) {
                throw new StoreException(origin + " has other content by now.");
            }
            return keep(draft, origin);
        } finally {
            discard(folder.resolve(DRAFT));
        }
    }

    /** The hashes that the copies are named by, whether they are sound or not. */
    Set<String> hashes() throws IOException {
        Set<String> hashes = new HashSet<>();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
            for (Path file : files) {
                Matcher name = COPY.matcher(file.getFileName().toString());
                if (name.matches()) {
                    hashes.add(name.group(1));
                }
            }
        } catch (NoSuchFileException neverUsed) {
            return hashes;
        } catch (DirectoryIteratorException e) {
            throw e.getCause();
        }
        return hashes;
    }

    Path folder() {
        return folder;
    }

    Path fileOf(String hash) {
        return folder.resolve(hash + ".jar");
    }

    /** Gives the copy that has exactly these bytes, if they have been inspected before. */
    private Optional<StoredJar> copyWith(byte[] bytes) {
        return index.lookUp(bytes).filter(known -> {
            try {
                return Files.size(known.file()) == bytes.length
                        && Arrays.equals(Files.readAllBytes(known.file()), bytes);
            } catch (IOException gone) {
                return false;
            }
        });
    }

    private StoredJar draft(Source source, Path jar) throws StoreException {
        Path draft = folder.resolve(DRAFT);
        try {
            Disk.REAL.createFolder(folder);
            Files.deleteIfExists(draft);
            try (OutputStream out = Files.newOutputStream(draft, StandardOpenOption.CREATE_NEW)) {
                source.copyTo(out);
            }
        } catch (IOException e) {
            throw unwritable(jar, e);
        }
        return Inspection.of(draft, jar, limits);
    }

    /** A sound copy is never replaced: a record may name it, and it has been synced while the draft has not. */
    private StoredJar keep(StoredJar draft, Path jar) throws StoreException {
        Path copy = fileOf(draft.hash());
        try {
            if (find(draft.hash()).isEmpty()) {
                Disk.REAL.rename(draft.file(), copy);
            }
        } catch (IOException e) {
            throw unwritable(jar, e);
        }
        return new StoredJar(copy, draft.hash(), draft.symbolicName(), draft.version());
    }

    private StoreException unwritable(Path jar, IOException cause) {
        return StoreException.unwritable("copy " + jar + " into " + folder, cause);
    }

    static void discard(Path file) {
        try {
            Files.deleteIfExists(file);
        } catch (IOException stays) {
            // It costs only room, and keepOnly tries again.
        }
    }
}
