package org.orrery.buffers;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.orrery.comms.BufferSink;
import org.orrery.comms.BufferSource;
import org.orrery.component.BufferPool;
import org.orrery.component.BufferSpace;
import org.orrery.component.Context;
import org.orrery.component.Event;
import org.orrery.component.Input;
import org.orrery.component.Kind;
import org.orrery.component.Passive;
import org.orrery.component.Severity;
import org.orrery.component.Telemetry;
import org.orrery.connector.Tick;
import org.orrery.packed.Range;
import org.orrery.packed.U32;
import org.orrery.packed.U64;

/** Lends buffers from bins that are reserved at the start. A double or late return is reported, and harms nothing. */
@Passive
public final class BufferManager {

    interface Outputs {
        /** No bin that is large enough has a free buffer. After ten of these, only NoBuffs tells. */
        @Event(
                name = "NoBuffsAvailable",
                severity = Severity.WARNING_HI,
                format = "No buffer of {} bytes is free",
                throttle = 10)
        void noBuffsAvailable(@U32 int size);

        /** The result of a failed allocation was given back. After ten of these, only EmptyBuffs tells. */
        @Event(
                name = "ZeroSizeBuffer",
                severity = Severity.WARNING_HI,
                format = "An empty buffer was given back",
                throttle = 10)
        void zeroSizeBuffer();

        /** A component gave back what this manager had not lent to it. No other borrower's buffer was touched. */
        @Event(
                name = "BadReturn",
                severity = Severity.WARNING_HI,
                format = "Buffer {x} was given back in error: {}",
                throttle = 10,
                throttleSeconds = 60)
        void badReturn(@U64 long handle, Mistake mistake);

        /** How many buffers there are. */
        @Telemetry(name = "TotalBuffs")
        void totalBuffs(@U32 int buffers);

        /** How many buffers are lent. */
        @Telemetry(name = "CurrBuffs")
        void currBuffs(@U32 int buffers);

        /** The most buffers that have ever been lent at once. */
        @Telemetry(name = "HiBuffs")
        void hiBuffs(@U32 int buffers);

        /** How many requests found no buffer. */
        @Telemetry(name = "NoBuffs", warnAbove = 0)
        void noBuffs(@U32 int requests);

        /** How many empty buffers were given back. */
        @Telemetry(name = "EmptyBuffs", warnAbove = 0)
        void emptyBuffs(@U32 int returns);

        /** How many buffers were given back in error. */
        @Telemetry(name = "BadReturns", warnAbove = 0)
        void badReturns(@U32 int returns);
    }

    /** What was wrong with a return. */
    enum Mistake {
        /** That loan had ended: this is a second return, or a late one. */
        ALREADY_RETURNED,
        /** Another manager lent it. It has been put back in that one's pool. */
        WRONG_MANAGER,
        /** No pool has such a loan. */
        NOT_LENT
    }

    /**
     * Buffers of one size.
     *
     * @param size the bytes of each buffer in the bin
     * @param count how many buffers the bin has
     */
    record Bin(
            @Range(min = 1, max = BufferPool.MAX_BYTES) int size,
            @Range(min = 1, max = BufferPool.MAX_BUFFERS) int count) {}

    /**
     * The pool.
     *
     * @param bins the sizes of buffer: at least one, in ascending size, with at most 65,536 buffers and 1 GiB in all
     */
    record Settings(List<Bin> bins) {}

    private enum Channel {
        PEAK,
        LENT,
        TOTAL,
        FAILED,
        EMPTY,
        BAD
    }

    private final Outputs out;
    private final transient BufferSpace buffers;
    private final transient BufferPool pool;

    private final AtomicInteger failedRequests = new AtomicInteger();
    private final AtomicInteger emptyReturns = new AtomicInteger();
    private final AtomicInteger badReturns = new AtomicInteger();
    /** What each channel last said, or a number that it cannot say. */
    private final transient long[] published = new long[Channel.values().length];

    BufferManager(Outputs out, Settings settings, Context context) {
        this.out = out;
        buffers = context.buffers();
        pool = context.reservePool(settings.bins().stream()
                .map(bin -> new BufferPool.Bin(bin.size(), bin.count()))
                .toList());
        Arrays.fill(published, Long.MIN_VALUE);
    }

    /** Lends a buffer from the first bin that is large enough and has one free. Its bytes are not cleared. */
    @Input(type = BufferSource.class, kind = Kind.SYNC)
    long allocate(int size) {
        long handle = pool.lend(size);
        if (handle == BufferSpace.NONE) {
            failedRequests.incrementAndGet();
            out.noBuffsAvailable(size);
        }
        return handle;
    }

    /** Takes a buffer back. */
    @Input(type = BufferSink.class, kind = Kind.SYNC)
    void deallocate(long handle) {
        if (handle == BufferSpace.NONE) {
            emptyReturns.incrementAndGet();
            out.zeroSizeBuffer();
            return;
        }
        BufferPool.Return outcome = pool.takeBack(handle);
        if (outcome == BufferPool.Return.STALE) {
            report(handle, Mistake.ALREADY_RETURNED);
        } else if (outcome == BufferPool.Return.FOREIGN) {
            // Its holder has let go of it, so it would otherwise be lost to its own pool.
            report(handle, buffers.release(handle) ? Mistake.WRONG_MANAGER : Mistake.NOT_LENT);
        }
    }

    /** Writes the channels that have changed. */
    @Input(type = Tick.class, kind = Kind.GUARDED)
    void tick(long time, int count) {
        int lent = pool.lent();
        int peak = pool.peak();
        int failed = failedRequests.get();
        int empty = emptyReturns.get();
        int bad = badReturns.get();
        if (changed(Channel.PEAK, peak)) {
            out.hiBuffs(peak);
        }
        if (changed(Channel.LENT, lent)) {
            out.currBuffs(lent);
        }
        if (changed(Channel.TOTAL, pool.total())) {
            out.totalBuffs(pool.total());
        }
        if (changed(Channel.FAILED, failed)) {
            out.noBuffs(failed);
        }
        if (changed(Channel.EMPTY, empty)) {
            out.emptyBuffs(empty);
        }
        if (changed(Channel.BAD, bad)) {
            out.badReturns(bad);
        }
    }

    private void report(long handle, Mistake mistake) {
        badReturns.incrementAndGet();
        out.badReturn(handle, mistake);
    }

    @SuppressWarnings("EnumOrdinal") // The array is private, and an EnumMap would box.
    private boolean changed(Channel channel, int value) {
        long before = published[channel.ordinal()];
        published[channel.ordinal()] = value;
        return before != value;
    }
}
