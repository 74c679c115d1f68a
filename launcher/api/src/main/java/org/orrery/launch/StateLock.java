package org.orrery.launch;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * The claim of one system on a state directory. It is the operating system's lock on the file {@code lock}, so it goes with
 * the process however that ends. Any thread may call this class.
 */
public final class StateLock implements AutoCloseable {

    /** Whoever asks if a system runs holds the lock for an instant, so one refusal proves nothing. */
    private static final int ATTEMPTS = 10;

    private static final long RETRY_MILLIS = 20;

    /** The byte that is locked. Windows lets nobody else read a locked byte, and the process id is there to be read. */
    private static final long PAST_THE_TEXT = 1024;

    /** To close any channel on a file releases the whole process's lock, so these files are not opened a second time. */
    private static final Set<Path> HELD_HERE = new HashSet<>();

    private final Path file;
    private final FileChannel channel;

    private StateLock(Path file, FileChannel channel) {
        this.file = file;
        this.channel = channel;
    }

    /** Makes the directory if need be, and locks it. Gives nothing if a system has it, in this process or another. */
    public static Optional<StateLock> take(Path directory) throws IOException {
        if (!Files.isDirectory(directory)) {
            Files.createDirectories(directory);
        }
        Path file = fileOf(directory);
        synchronized (HELD_HERE) {
            if (HELD_HERE.contains(file)) {
                return Optional.empty();
            }
            FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            try {
                if (lock(channel)) {
                    channel.truncate(0)
                            .write(StandardCharsets.UTF_8.encode(
                                    ProcessHandle.current().pid() + "\n"));
                    HELD_HERE.add(file);
                    return Optional.of(new StateLock(file, channel));
                }
                return Optional.empty();
            } finally {
                if (!HELD_HERE.contains(file)) {
                    channel.close();
                }
            }
        }
    }

    /** Names the process whose system runs in a directory, as {@code process 4711}, if one does. */
    public static Optional<String> holder(Path directory) throws IOException {
        if (!Files.isDirectory(directory)) {
            return Optional.empty();
        }
        Path file = fileOf(directory);
        synchronized (HELD_HERE) {
            if (HELD_HERE.contains(file)) {
                return Optional.of("this process");
            }
            try (FileChannel channel = FileChannel.open(file, StandardOpenOption.READ);
                    FileLock probe = channel.tryLock(PAST_THE_TEXT, 1, true)) {
                return probe == null ? Optional.of(processIn(file)) : Optional.empty();
            } catch (NoSuchFileException neverUsed) {
                return Optional.empty();
            }
        }
    }

    @Override
    public void close() throws IOException {
        synchronized (HELD_HERE) {
            if (channel.isOpen()) {
                HELD_HERE.remove(file);
                channel.close();
            }
        }
    }

    private static Path fileOf(Path directory) throws IOException {
        return directory.toRealPath().resolve("lock");
    }

    private static boolean lock(FileChannel channel) throws IOException {
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            if (channel.tryLock(PAST_THE_TEXT, 1, false) != null) {
                return true;
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(RETRY_MILLIS));
        }
        return false;
    }

    private static String processIn(Path file) {
        try {
            return "process " + Long.parseLong(Files.readString(file).strip());
        } catch (IOException | NumberFormatException notWrittenYet) {
            return "an unknown process";
        }
    }
}
