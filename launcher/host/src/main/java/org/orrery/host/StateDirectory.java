package org.orrery.host;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/**
 * Where a system keeps its data. While one runs, its process holds the operating system's lock on the file {@code lock},
 * so the lock goes with the process however that ends.
 */
record StateDirectory(Path path) {
    /** Whoever asks if a system runs holds the lock for an instant, so one refusal proves nothing. */
    private static final int ATTEMPTS = 10;

    private static final long RETRY_MILLIS = 20;

    StateDirectory {
        path = path.toAbsolutePath();
    }

    /** Makes the directory if need be, and locks it until the result is closed or the process ends. */
    FileChannel lock() throws Failure, InterruptedException {
        try {
            if (!Files.isDirectory(path)) {
                Files.createDirectories(path);
            }
            FileChannel file = FileChannel.open(lockFile(), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
                if (file.tryLock() != null) {
                    String pid = ProcessHandle.current().pid() + "\n";
                    file.truncate(0).write(StandardCharsets.UTF_8.encode(pid));
                    return file;
                }
                Thread.sleep(RETRY_MILLIS);
            }
            file.close();
        } catch (IOException e) {
            throw unusable(e);
        }
        throw new Failure("A system is already running in " + this + " (" + holder()
                + "). End it with orrery stop, or give this one another directory with --state.");
    }

    /** Whether a system is running here. The process that holds the lock must not ask, as that would release it. */
    boolean isLocked() throws Failure {
        if (!Files.isDirectory(path)) {
            return false;
        }
        try (FileChannel file = FileChannel.open(lockFile(), StandardOpenOption.READ);
                FileLock lock = file.tryLock(0, Long.MAX_VALUE, true)) {
            return lock == null;
        } catch (NoSuchFileException neverUsed) {
            return false;
        } catch (IOException e) {
            throw unusable(e);
        }
    }

    /** Names the process that holds the lock. */
    String holder() {
        try {
            return "process " + Long.parseLong(Files.readString(lockFile()).strip());
        } catch (IOException | NumberFormatException notWrittenYet) {
            return "an unknown process";
        }
    }

    Path bundleCache() {
        return path.resolve("bundle-cache");
    }

    Failure unusable(IOException cause) {
        return new Failure("Cannot use the state directory " + this + ": " + Failure.reason(cause)
                + ". Name another with --state.");
    }

    @Override
    public String toString() {
        return path.toString();
    }

    private Path lockFile() {
        return path.resolve("lock");
    }
}
