package org.orrery.aeron;

import io.aeron.driver.MediaDriver;
import io.aeron.driver.ThreadingMode;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.agrona.CloseHelper;
import org.agrona.concurrent.AgentInvoker;
import org.orrery.runtime.link.Media;

/** A driver in this process. It has no thread: the node's own runs it, which saves each frame two changes of thread. */
final class EmbeddedDriver implements AutoCloseable {
    private static final int COUNTER_BYTES = 1 << 20;
    private static final long TIMER_NANOS = TimeUnit.MILLISECONDS.toNanos(100);
    private static final long LEAST_LIVENESS_NANOS = TimeUnit.SECONDS.toNanos(10);

    private final Path lockFile;
    private final FileChannel lock;
    private final MediaDriver driver;

    EmbeddedDriver(Media.Station self, Duration timeout, Troubles troubles) throws IOException {
        Folders.makeRoot();
        Path folder = Folders.of(self);
        lockFile = folder.resolveSibling(folder.getFileName() + ".lock");
        lock = take(lockFile, self);
        // Aeron is to give nobody up before the link does.
        long liveness = Math.max(LEAST_LIVENESS_NANOS, 2 * timeout.toNanos());
        try {
            driver = MediaDriver.launch(new MediaDriver.Context()
                    .aeronDirectoryName(folder.toString())
                    .dirDeleteOnStart(true)
                    .dirDeleteOnShutdown(true)
                    .threadingMode(ThreadingMode.INVOKER)
                    .termBufferSparseFile(true)
                    .counterValuesBufferLength(COUNTER_BYTES)
                    .timerIntervalNs(TIMER_NANOS)
                    .clientLivenessTimeoutNs(liveness)
                    .imageLivenessTimeoutNs(liveness)
                    .publicationUnblockTimeoutNs(2 * liveness)
                    .errorHandler(troubles));
        } catch (RuntimeException | LinkageError e) {
            release();
            throw e;
        }
    }

    AgentInvoker invoker() {
        return driver.sharedAgentInvoker();
    }

    @Override
    public void close() {
        CloseHelper.quietClose(driver);
        release();
    }

    /** The driver empties its folder as it starts, which must not happen to one that is running. */
    private static FileChannel take(Path file, Media.Station self) throws IOException {
        FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        try {
            if (channel.tryLock() != null) {
                return channel;
            }
        } catch (OverlappingFileLockException heldInThisProcess) {
            // It is refused in the same words.
        }
        channel.close();
        throw new IOException("a node is already running at " + self.host() + ":" + self.port()
                + " on this host. Stop it, or give " + self.name() + " another address");
    }

    private void release() {
        CloseHelper.quietCloseAll(() -> Files.deleteIfExists(lockFile), lock);
    }
}
