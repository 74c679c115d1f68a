package org.orrery.benchmarks;

import static java.util.Objects.requireNonNull;

import io.aeron.Aeron;
import io.aeron.ExclusivePublication;
import io.aeron.Subscription;
import io.aeron.driver.MediaDriver;
import io.aeron.driver.ThreadingMode;
import io.aeron.logbuffer.FragmentHandler;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.agrona.CloseHelper;
import org.agrona.concurrent.AgentInvoker;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/** The baseline: an exclusive publication each way, and at each end one spinning thread that also runs that end's driver. */
final class BareAeron implements Court {
    private static final int STREAM = 1;
    private static final int MESSAGE_BYTES = Long.BYTES + Integer.BYTES;

    /** The driver is run once in so many messages or polls, where it has no socket to serve at once. */
    private static final int BATCH = 64;

    private final List<AutoCloseable> resources = new ArrayList<>();
    private final boolean udp;
    private final End left;
    private final End right;
    private final Thread returner = new Thread(this::returnAll, "bare-aeron");
    private volatile boolean closed;

    BareAeron(boolean udp) throws IOException {
        this.udp = udp;
        left = new End();
        right = new End();
        left.aimAt(right);
        right.aimAt(left);
        while (!left.publication().isConnected() || !right.publication().isConnected()) {
            left.driver.invoke();
            right.driver.invoke();
        }
        returner.start();
    }

    @Override
    public void stream(int messages) {
        long wanted = right.ended.get() + messages;
        for (int i = 0; i < messages; i++) {
            left.send(0, i);
            if (i % BATCH == 0) {
                left.driver.invoke();
            }
        }
        while (right.ended.get() < wanted) {
            left.driver.invoke();
        }
    }

    @Override
    public void rally(int roundTrips) {
        long wanted = left.ended.get() + 1;
        left.send(2L * roundTrips - 1, 0);
        while (left.ended.get() < wanted) {
            left.poll();
        }
    }

    @Override
    public void close() {
        closed = true;
        while (returner.isAlive()) {
            LockSupport.parkNanos(1_000_000);
        }
        Collections.reverse(resources);
        CloseHelper.closeAll(resources);
    }

    private void returnAll() {
        while (!closed) {
            right.poll();
        }
    }

    private <T extends AutoCloseable> T keep(T resource) {
        resources.add(resource);
        return resource;
    }

    private final class End {
        final AtomicLong ended = new AtomicLong();
        final UnsafeBuffer message = new UnsafeBuffer(new byte[MESSAGE_BYTES]);
        final String channel = udp ? "aeron:udp?endpoint=127.0.0.1:" + Court.freePort() + "|" : "aeron:ipc?";
        final AgentInvoker driver;
        final Aeron client;
        final Subscription subscription;
        final FragmentHandler handler = (buffer, offset, length, header) -> {
            long strokes = buffer.getLong(offset);
            if (strokes > 0) {
                send(strokes - 1, buffer.getInt(offset + Long.BYTES));
            } else {
                ended.setRelease(ended.getPlain() + 1);
            }
        };

        private @Nullable ExclusivePublication publication;
        private int polls;

        End() throws IOException {
            MediaDriver media = keep(MediaDriver.launchEmbedded(new MediaDriver.Context()
                    .threadingMode(ThreadingMode.INVOKER)
                    .clientLivenessTimeoutNs(TimeUnit.HOURS.toNanos(1))
                    .publicationUnblockTimeoutNs(TimeUnit.HOURS.toNanos(2))
                    .dirDeleteOnShutdown(true)));
            driver = media.sharedAgentInvoker();
            client = keep(Aeron.connect(new Aeron.Context()
                    .aeronDirectoryName(media.aeronDirectoryName())
                    .useConductorAgentInvoker(true)
                    .driverAgentInvoker(driver)));
            subscription = client.addSubscription(channel + "reliable=true", STREAM);
        }

        void aimAt(End other) {
            publication = (udp ? this : other).client.addExclusivePublication(other.channel + "term-length=1m", STREAM);
            while (!other.subscription.isConnected()) {
                driver.invoke();
                other.driver.invoke();
                other.client.conductorAgentInvoker().invoke();
            }
        }

        ExclusivePublication publication() {
            return requireNonNull(publication);
        }

        void send(long strokes, int number) {
            message.putLong(0, strokes);
            message.putInt(Long.BYTES, number);
            while (publication().offer(message, 0, MESSAGE_BYTES) < 0) {
                driver.invoke();
            }
        }

        void poll() {
            if (udp || ++polls % BATCH == 0) {
                driver.invoke();
            }
            subscription.poll(handler, BATCH);
        }
    }
}
