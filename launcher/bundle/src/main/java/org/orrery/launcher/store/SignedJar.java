package org.orrery.launcher.store;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * A jar from the ground, which a trusted key has signed. It is a copy where the ground cannot reach, so what is swapped in is what
 * was checked. Closing it removes the copy.
 */
public record SignedJar(Path file, String symbolicName) implements AutoCloseable {
    private static final String FOLDER = "incoming";
    private static final Path SHOWN_AS = Path.of("the jar");

    /**
     * Copies and checks a jar. No class of it is loaded.
     *
     * @throws StoreException with nothing of it kept
     */
    public static SignedJar admit(org.orrery.file.Source jar, List<String> trustedKeys, Path state)
            throws StoreException {
        if (trustedKeys.isEmpty()) {
            throw new StoreException(
                    "the assembly trusts no key. Give the fingerprint of one in the updater's trusted-keys.");
        }
        Path copy = copyOf(jar, state.resolve(FOLDER));
        try {
            String name = Inspection.of(copy, SHOWN_AS, Limits.STANDARD).symbolicName();
            Signatures.verify(copy, SHOWN_AS, trustedKeys);
            return new SignedJar(copy, name);
        } catch (StoreException | RuntimeException e) {
            JarStore.discard(copy);
            throw e;
        }
    }

    /** Removes the copies that a killed system left. */
    public static void sweep(Path state) {
        try (Stream<Path> copies = Files.list(state.resolve(FOLDER))) {
            copies.forEach(JarStore::discard);
        } catch (IOException | UncheckedIOException neverUsed) {
            // They cost only room.
        }
    }

    @Override
    public void close() {
        JarStore.discard(file);
    }

    private static Path copyOf(org.orrery.file.Source jar, Path folder) throws StoreException {
        Path copy = folder.resolve(UUID.randomUUID() + ".jar");
        try {
            long size = jar.size();
            if (size > Limits.STANDARD.fileBytes()) {
                throw Limits.STANDARD.exceededBy(SHOWN_AS, "it has " + size + " bytes");
            }
            Disk.REAL.createFolder(folder);
            try (OutputStream out = Files.newOutputStream(copy, StandardOpenOption.CREATE_NEW)) {
                byte[] buffer = new byte[64 * 1024];
                for (long at = 0; at < size; at += buffer.length) {
                    out.write(buffer, 0, jar.read(at, buffer, 0, buffer.length));
                }
            }
            return copy;
        } catch (IOException e) {
            JarStore.discard(copy);
            throw StoreException.unwritable("copy the jar into " + folder, e);
        }
    }
}
