package org.orrery.launcher.store;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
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
    private static final String NAME_A_JAR = "Name the jar of a bundle, such as target/NAME.jar.";

    private final Path folder;
    private final Limits limits;

    public JarStore(Path state) {
        this(state, Limits.STANDARD);
    }

    JarStore(Path state, Limits limits) {
        this.folder = state.resolve("bundles");
        this.limits = limits;
    }

    /**
     * Copies a jar in, unless a sound copy of the same content is here already. The source is read once and only the copy
     * is judged, so the source may be rewritten meanwhile. Nothing is synced until a record names the jar.
     *
     * @throws StoreException if it is not a whole OSGi bundle within the {@link Limits}. Nothing of it is then kept
     */
    public synchronized StoredJar add(Path jar) throws StoreException {
        try {
            return keep(draft(jar), jar);
        } finally {
            discard(folder.resolve(DRAFT));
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
        try {
            hashes().stream().filter(hash -> !hashes.contains(hash)).forEach(hash -> discard(fileOf(hash)));
        } catch (IOException unlisted) {
            // The copies cost only room, and the next call tries again.
        }
    }

    /** Copies a jar in again, but only if it still has the content that the hash names. */
    synchronized StoredJar restore(String hash, Path origin) throws StoreException {
        try {
            StoredJar draft = draft(origin);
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

    private StoredJar draft(Path jar) throws StoreException {
        Path draft = folder.resolve(DRAFT);
        try (InputStream in = open(jar)) {
            Disk.REAL.createFolder(folder);
            Files.deleteIfExists(draft);
            try (OutputStream out = Files.newOutputStream(draft, StandardOpenOption.CREATE_NEW)) {
                copy(jar, in, out);
            }
        } catch (IOException e) {
            throw unwritable(jar, e);
        }
        return Inspection.of(draft, jar, limits);
    }

    private InputStream open(Path jar) throws StoreException {
        try {
            BasicFileAttributes file = Files.readAttributes(jar, BasicFileAttributes.class);
            if (file.isDirectory()) {
                throw new StoreException(jar + " is a folder. " + NAME_A_JAR);
            } else if (!file.isRegularFile()) {
                throw new StoreException(jar + " is not a regular file. " + NAME_A_JAR);
            } else if (file.size() > limits.fileBytes()) {
                throw limits.exceededBy(jar, "it has " + file.size() + " bytes");
            }
            return Files.newInputStream(jar);
        } catch (NoSuchFileException e) {
            throw new StoreException(jar + " does not exist. Check the path, or build it first.", e);
        } catch (IOException e) {
            throw unreadable(jar, e);
        }
    }

    private void copy(Path jar, InputStream in, OutputStream out) throws IOException, StoreException {
        byte[] buffer = new byte[64 * 1024];
        long size = 0;
        for (int count = read(jar, in, buffer); count >= 0; count = read(jar, in, buffer)) {
            size += count;
            if (size > limits.fileBytes()) {
                throw limits.exceededBy(jar, "it grew past " + limits.fileBytes() + " bytes as it was read");
            }
            out.write(buffer, 0, count);
        }
        if (size == 0) {
            throw new StoreException(jar + " is empty. Wait for its build or transfer to end, or repeat that.");
        }
    }

    /** A sound copy is never replaced: a record may name it, and it has been synced while the draft has not. */
    private StoredJar keep(StoredJar draft, Path jar) throws StoreException {
        Path copy = fileOf(draft.hash());
        try {
            if (!sameBytes(draft.file(), copy) && find(draft.hash()).isEmpty()) {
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

    private static boolean sameBytes(Path draft, Path copy) {
        try {
            return Files.isRegularFile(copy) && Files.mismatch(draft, copy) < 0;
        } catch (IOException unreadable) {
            return false;
        }
    }

    private static int read(Path jar, InputStream in, byte[] buffer) throws StoreException {
        try {
            return in.read(buffer);
        } catch (IOException e) {
            throw unreadable(jar, e);
        }
    }

    private static StoreException unreadable(Path jar, IOException cause) {
        return new StoreException(
                jar + " cannot be read: " + StoreException.reason(cause)
                        + ". See that the user who runs the system can read it.",
                cause);
    }

    private static void discard(Path file) {
        try {
            Files.deleteIfExists(file);
        } catch (IOException stays) {
            // It costs only room, and keepOnly tries again.
        }
    }
}
