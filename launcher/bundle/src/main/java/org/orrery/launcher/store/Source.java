package org.orrery.launcher.store;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.Optional;

/** A jar that someone else may be rewriting, read once from start to end. */
final class Source implements AutoCloseable {
    private static final int MAX_HELD_BYTES = 4 << 20;
    private static final String NAME_A_JAR = "Name the jar of a bundle, such as target/NAME.jar.";

    private final Path jar;
    private final Limits limits;
    private final InputStream in;
    private final byte[] head;
    private final boolean headIsAll;

    Source(Path jar, Limits limits) throws StoreException {
        this.jar = jar;
        this.limits = limits;
        byte[] buffer;
        try {
            buffer = new byte[(int) Math.min(size(jar, limits), MAX_HELD_BYTES) + 1];
            in = Files.newInputStream(jar);
        } catch (NoSuchFileException e) {
            throw new StoreException(jar + " does not exist. Check the path, or build it first.", e);
        } catch (IOException e) {
            throw unreadable(e);
        }
        try {
            head = Arrays.copyOf(buffer, fill(buffer));
            if (head.length == 0) {
                throw new StoreException(jar + " is empty. Wait for its build or transfer to end, or repeat that.");
            }
        } catch (StoreException e) {
            close();
            throw e;
        }
        headIsAll = head.length < buffer.length;
    }

    /** All of its bytes, unless they are too many to hold. */
    Optional<byte[]> bytes() {
        return headIsAll ? Optional.of(head) : Optional.empty();
    }

    /** Call it once. An {@code IOException} is always that of {@code out}. */
    void copyTo(OutputStream out) throws IOException, StoreException {
        out.write(head);
        if (headIsAll) {
            return;
        }
        byte[] buffer = new byte[64 * 1024];
        long size = head.length;
        for (int count = fill(buffer); count > 0; count = fill(buffer)) {
            size += count;
            if (size > limits.fileBytes()) {
                throw limits.exceededBy(jar, "it grew past " + limits.fileBytes() + " bytes as it was read");
            }
            out.write(buffer, 0, count);
        }
    }

    @Override
    public void close() {
        try {
            in.close();
        } catch (IOException harmless) {
            // Nothing was written to it.
        }
    }

    private static long size(Path jar, Limits limits) throws IOException, StoreException {
        BasicFileAttributes file = Files.readAttributes(jar, BasicFileAttributes.class);
        if (file.isDirectory()) {
            throw new StoreException(jar + " is a folder. " + NAME_A_JAR);
        } else if (!file.isRegularFile()) {
            throw new StoreException(jar + " is not a regular file. " + NAME_A_JAR);
        } else if (file.size() > limits.fileBytes()) {
            throw limits.exceededBy(jar, "it has " + file.size() + " bytes");
        }
        return file.size();
    }

    private int fill(byte[] buffer) throws StoreException {
        try {
            return in.readNBytes(buffer, 0, buffer.length);
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    private StoreException unreadable(IOException cause) {
        return new StoreException(
                jar + " cannot be read: " + StoreException.reason(cause)
                        + ". See that the user who runs the system can read it.",
                cause);
    }
}
