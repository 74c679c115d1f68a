package org.orrery.runtime.buffer;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.orrery.component.BufferPool;
import org.orrery.component.BufferSpace;
import org.orrery.packed.Bytes;

/** The pools of a system, one for each instance that has asked. A pool lasts as long as its instance does. */
public final class Pools implements BufferSpace {
    /** By number, less one. It is replaced, never changed, so a look-up takes no lock. */
    private volatile List<Pool> pools = List.of();

    private final Set<Pool> disowned = new LinkedHashSet<>();

    /** The pool of an instance, which is made the first time. */
    public synchronized BufferPool reserve(String owner, List<BufferPool.Bin> bins) {
        for (Pool pool : pools) {
            if (pool.owner().equals(owner) && !disowned.contains(pool)) {
                if (!pool.bins().equals(bins)) {
                    throw new IllegalArgumentException(
                            owner + " already has a pool with other bins. Restart the system to change them");
                }
                return pool;
            }
        }
        List<Pool> all = new ArrayList<>(pools);
        Optional<Pool> spent =
                disowned.stream().filter(pool -> pool.lent() == 0).findFirst();
        int index = spent.map(all::indexOf).orElse(all.size());
        spent.ifPresent(disowned::remove);
        spent.ifPresent(all::remove);
        all.add(index, new Pool(index + 1, owner, bins));
        pools = List.copyOf(all);
        return all.get(index);
    }

    /** Gives {@link #NONE} if the instance has no pool, or no free buffer of that size. */
    public synchronized long lend(String owner, int size) {
        for (int i = 0; i < pools.size(); i++) {
            Pool pool = pools.get(i);
            if (pool.owner().equals(owner) && !disowned.contains(pool)) {
                return pool.lend(size);
            }
        }
        return NONE;
    }

    public synchronized boolean hasOneFor(String owner) {
        return pools.stream().anyMatch(pool -> pool.owner().equals(owner) && !disowned.contains(pool));
    }

    /** Frees the name of an instance that has gone. Its pool still takes its buffers back, and then gives way to a new one. */
    public synchronized void disown(String owner) {
        pools.stream().filter(pool -> pool.owner().equals(owner)).forEach(disowned::add);
    }

    @Override
    public boolean isLent(long handle) {
        Pool pool = find(handle);
        return pool != null && pool.isLent(handle);
    }

    @Override
    public int size(long handle) {
        return poolOf(handle).size(handle);
    }

    @Override
    public Bytes read(long handle, Bytes window) {
        return poolOf(handle).read(handle, window);
    }

    @Override
    public void write(long handle, int offset, Bytes data) {
        poolOf(handle).write(handle, offset, data);
    }

    @Override
    public void truncate(long handle, int size) {
        poolOf(handle).truncate(handle, size);
    }

    @Override
    public boolean release(long handle) {
        Pool pool = find(handle);
        return pool != null && pool.takeBack(handle) == BufferPool.Return.TAKEN;
    }

    @Override
    public int outstanding() {
        List<Pool> all = pools;
        int lent = 0;
        for (int i = 0; i < all.size(); i++) {
            lent += all.get(i).lent();
        }
        return lent;
    }

    private Pool poolOf(long handle) {
        Pool pool = find(handle);
        if (pool == null) {
            throw new IllegalArgumentException(
                    handle == NONE
                            ? "buffer handle 0 is no buffer. Check for it after an allocation"
                            : Handles.describe(handle) + " was not lent by any pool. Pass a handle on unchanged");
        }
        return pool;
    }

    private @Nullable Pool find(long handle) {
        List<Pool> all = pools;
        int index = Handles.pool(handle) - 1;
        return index >= 0 && index < all.size() && all.get(index).owns(handle) ? all.get(index) : null;
    }
}
