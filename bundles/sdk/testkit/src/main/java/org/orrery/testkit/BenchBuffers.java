package org.orrery.testkit;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.orrery.component.BufferPool;
import org.orrery.component.BufferSpace;
import org.orrery.packed.Bytes;
import org.orrery.runtime.Engine;

/**
 * Stands in for a buffer manager on a bench. Make one, bind the component's outputs to it, and give it to
 * {@link BenchBuilder#pool}:
 *
 * <pre>{@code
 * var pool = new BenchBuffers();
 * var bench = Bench.of(Framer.class, Framer.Outputs.class)
 *         .pool(pool)
 *         .bind("allocate", BufferSource.class, pool::allocate)
 *         .bind("deallocate", BufferSink.class, pool::deallocate)
 *         .start();
 * bench.input("buffers", BufferSink.class).buffer(pool.lend(Bytes.ofHex("c0ffee")));
 * pool.assertNoneOutstanding();
 * }</pre>
 */
public final class BenchBuffers {
    private final List<BufferPool.Bin> bins;
    private final List<Long> badReturns = new ArrayList<>();
    private final Bytes window = new Bytes();
    private @Nullable BufferPool pool;
    private @Nullable BufferSpace space;

    /** With 256 buffers of 4,096 bytes. */
    public BenchBuffers() {
        this(4096, 256);
    }

    public BenchBuffers(int size, int count) {
        bins = List.of(new BufferPool.Bin(size, count));
    }

    /** The handle of a buffer, or 0 if none is free. */
    public long allocate(int size) {
        return started(pool).lend(size);
    }

    /** Takes a buffer back. One that is not lent fails {@link #assertNoneOutstanding}. */
    public void deallocate(long handle) {
        if (!space().release(handle)) {
            badReturns.add(handle);
        }
    }

    /** The handle of a buffer that holds these bytes. */
    public long lend(Bytes contents) {
        long handle = allocate(contents.length());
        if (handle == BufferSpace.NONE) {
            throw new AssertionError("the bench has no free buffer of " + contents.length() + " bytes");
        }
        space().write(handle, 0, contents);
        return handle;
    }

    /** A copy of what a buffer holds. */
    public Bytes contents(long handle) {
        return space().read(handle, window).copy();
    }

    /** Takes a buffer back, as its last receiver would, and gives a copy of what it held. */
    public Bytes consume(long handle) {
        Bytes contents = contents(handle);
        deallocate(handle);
        return contents;
    }

    /** What the component gets from its context. */
    public BufferSpace space() {
        return started(space);
    }

    /** Checks that every buffer of every pool is back, and that none was given back twice. */
    public void assertNoneOutstanding() {
        if (!badReturns.isEmpty()) {
            throw new AssertionError("these handles were given back when they were not lent: " + badReturns);
        }
        if (space().outstanding() > 0) {
            throw new AssertionError("buffers that have not been given back: " + space().outstanding());
        }
    }

    void reserveIn(Engine engine) {
        pool = engine.reservePool("the bench", bins);
        space = engine.buffers();
    }

    private static <T> T started(@Nullable T part) {
        if (part == null) {
            throw new IllegalStateException("these buffers are on no bench. Give them to pool() before start()");
        }
        return part;
    }
}
