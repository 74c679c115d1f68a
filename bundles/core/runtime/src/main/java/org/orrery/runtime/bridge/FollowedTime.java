package org.orrery.runtime.bridge;

import java.util.concurrent.atomic.AtomicLong;
import org.orrery.connector.TimeSource;
import org.orrery.glue.ConnectorType;
import org.orrery.packed.Bytes;
import org.orrery.packed.SysTime;
import org.orrery.packed.Unpacker;
import org.orrery.runtime.FarEnd;
import org.orrery.runtime.link.Link;
import org.orrery.runtime.platform.Platform;

/**
 * Serves the time from a clock on another node. It runs on this node's monotonic clock from the latest sample, so it never waits and
 * goes on while the link is down. Until the first sample it is the host's time.
 */
final class FollowedTime implements Way, FarEnd, TimeSource {
    /** A correction of less than this holds the time still, and does not turn it back. A larger one is a step. */
    private static final long LONGEST_HOLD = SysTime.fromNanos(10_000_000);

    private final Link link;
    private final Platform platform;
    private final Unpacker in = new Unpacker();
    private final AtomicLong latest = new AtomicLong();

    /** System time less the monotonic clock. */
    private volatile long offset;

    FollowedTime(Link link, Platform platform) {
        this.link = link;
        this.platform = platform;
        offset = platform.hostTime() - SysTime.fromNanos(platform.nanoTime());
    }

    @Override
    public boolean arrive(Bytes sample) {
        long stamp = link.clock().toLocal(in.reset(sample).i64());
        if (in.bool()) {
            offset = in.i64() - SysTime.fromNanos(stamp);
        }
        return true;
    }

    @Override
    public long now() {
        return latest.accumulateAndGet(
                offset + SysTime.fromNanos(platform.nanoTime()),
                (before, now) -> before - now > 0 && before - now < LONGEST_HOLD ? before : now);
    }

    @Override
    public <T> T standIn(ConnectorType<T> type) {
        return type.type().cast(this);
    }
}
