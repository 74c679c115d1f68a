package org.orrery.aeron;

import io.aeron.Aeron;
import io.aeron.CncFileDescriptor;
import io.aeron.CommonContext;
import io.aeron.Subscription;
import io.aeron.logbuffer.FragmentHandler;
import java.io.IOException;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.agrona.CloseHelper;
import org.agrona.IoUtil;
import org.agrona.concurrent.AgentInvoker;
import org.agrona.concurrent.NoOpLock;
import org.jspecify.annotations.Nullable;

/**
 * This node as a client of one driver. A client ends for good when either has been away too long, so it connects anew whenever the
 * driver is there. It has no thread, and only the node's own calls it.
 */
final class Client implements AutoCloseable {
    private static final int FRAGMENTS_PER_POLL = 32;
    private static final long RETRY_NANOS = TimeUnit.MILLISECONDS.toNanos(50);
    private static final long RETRY_AFTER_ERROR_NANOS = TimeUnit.SECONDS.toNanos(1);

    /** An external driver shows that it is alive only once a second. */
    private static final long FRESH_MILLIS = 1200;

    /** It is well above that, since a connect that finds the driver older than this waits for it. */
    private static final long LEAST_PATIENCE_MILLIS = 2500;

    private final Path folder;
    private final long patienceMillis;
    private final Troubles troubles;
    private final List<AeronLane> lanes = new ArrayList<>();
    private final List<Subscription> subscriptions = new ArrayList<>();

    /** What it listens to, each with its stream. */
    private Map<String, Integer> channels = Map.of();

    private @Nullable AgentInvoker embedded;
    private @Nullable Aeron aeron;
    private long nextTry = System.nanoTime();

    Client(Path folder, Duration timeout, Troubles troubles) {
        this.folder = folder;
        this.troubles = troubles;
        patienceMillis = Math.max(LEAST_PATIENCE_MILLIS, timeout.toMillis());
    }

    /**
     * Connects to the node's own driver, and listens there from now on.
     *
     * @param driver what runs it, if it is embedded
     */
    void listen(Map<String, Integer> onChannels, Optional<AgentInvoker> driver) throws IOException {
        channels = onChannels;
        embedded = driver.orElse(null);
        if (!driverIsThere()) {
            throw new IOException(
                    "no Aeron driver is running in " + folder + ". Start one, or remove the node's driver");
        }
        connect();
    }

    AeronLane lane(String channel, int toStream, Runnable onOffer) {
        AeronLane lane = new AeronLane(channel, toStream, onOffer);
        lanes.add(lane);
        return lane;
    }

    int poll(FragmentHandler handler) {
        int fragments = 0;
        for (int i = 0; i < subscriptions.size(); i++) {
            fragments += subscriptions.get(i).poll(handler, FRAGMENTS_PER_POLL);
        }
        return fragments;
    }

    /** Keeps the client alive, and mends whatever is missing. */
    void maintain() {
        Aeron client = aeron;
        if (client != null) {
            // The second closes a client that has timed out in the first.
            client.conductorAgentInvoker().invoke();
            client.conductorAgentInvoker().invoke();
        }
        long now = System.nanoTime();
        if (now - nextTry < 0) {
            return;
        }
        nextTry = now + RETRY_NANOS;
        try {
            if (aeron == null && driverIsThere()) {
                connect();
            }
            for (int i = 0; aeron != null && i < lanes.size(); i++) {
                if (!lanes.get(i).isAttached()) {
                    lanes.get(i).attach(aeron);
                }
            }
        } catch (IOException | RuntimeException e) {
            nextTry = now + RETRY_AFTER_ERROR_NANOS;
            troubles.onError(e);
        }
    }

    @Override
    public void close() {
        CloseHelper.quietClose(aeron);
    }

    @SuppressWarnings("NullAway") // Aeron takes null for no embedded driver.
    private void connect() {
        Aeron client = Aeron.connect(new Aeron.Context()
                .aeronDirectoryName(folder.toString())
                .useConductorAgentInvoker(true)
                .driverAgentInvoker(embedded)
                .clientLock(NoOpLock.INSTANCE)
                .driverTimeoutMs(patienceMillis)
                .errorHandler(troubles)
                .closeHandler(this::closing));
        aeron = client;
        try {
            channels.forEach((channel, stream) -> subscriptions.add(client.addSubscription(channel, stream)));
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    /** Aeron runs this before it unmaps anything. */
    private void closing() {
        lanes.forEach(AeronLane::detach);
        subscriptions.clear();
        aeron = null;
    }

    /** Aeron's own test, and its connect, would wait for a driver that is still starting or was killed as it did. */
    private boolean driverIsThere() throws IOException {
        Path file = folder.resolve(CncFileDescriptor.CNC_FILE);
        if (!file.toFile().exists()) {
            return false;
        }
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
            if (channel.size() <= CncFileDescriptor.META_DATA_LENGTH) {
                return false;
            }
            MappedByteBuffer cnc = channel.map(FileChannel.MapMode.READ_WRITE, 0, channel.size());
            try {
                return CncFileDescriptor.createMetaDataBuffer(cnc).getIntVolatile(CncFileDescriptor.cncVersionOffset(0))
                                != 0
                        && CommonContext.isDriverActive(FRESH_MILLIS, line -> {}, cnc);
            } finally {
                IoUtil.unmap(cnc);
            }
        } catch (NoSuchFileException justGone) {
            return false;
        }
    }
}
