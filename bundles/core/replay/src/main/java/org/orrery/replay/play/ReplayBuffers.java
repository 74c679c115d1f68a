package org.orrery.replay.play;

import java.util.LinkedHashMap;
import java.util.Map;
import org.orrery.component.BufferPool;
import org.orrery.component.BufferSpace;
import org.orrery.packed.Bytes;
import org.orrery.packed.Packer;
import org.orrery.replay.tape.Entry;
import org.orrery.replay.tape.Service;

/** Pooled buffers whose bytes come from a tape. */
final class ReplayBuffers implements BufferSpace {
    private static final int REMEMBERED = 64;

    private final Outside outside;

    /** What the latest windows look at, since a window shows what is written after it was opened. */
    private final Map<Long, byte[]> seen = new LinkedHashMap<>();

    ReplayBuffers(Outside outside) {
        this.outside = outside;
    }

    @Override
    public boolean isLent(long handle) {
        return outside.ask(Service.BUFFER_IS_LENT.site(), handle, 0) != 0;
    }

    @Override
    public int size(long handle) {
        return (int) outside.ask(Service.BUFFER_SIZE.site(), handle, 0);
    }

    @Override
    public Bytes read(long handle, Bytes window) {
        byte[] content = outside.use(
                        Service.BUFFER_READ.site(),
                        new Packer(Long.BYTES).i64(handle).packed())
                .toArray();
        seen.put(handle, content);
        if (seen.size() > REMEMBERED) {
            seen.remove(seen.keySet().iterator().next());
        }
        return window.wrap(content, 0, content.length);
    }

    @Override
    public void write(long handle, int offset, Bytes data) {
        outside.use(
                Service.BUFFER_WRITE.site(),
                new Packer(2 * Long.BYTES + Short.BYTES + data.length())
                        .i64(handle)
                        .i64(offset)
                        .bytes(data, Entry.MAX_CONTENT)
                        .packed());
        byte[] content = seen.get(handle);
        if (content != null && offset >= 0 && offset <= content.length - data.length()) {
            data.copyTo(content, offset);
        }
    }

    @Override
    public void truncate(long handle, int size) {
        outside.ask(Service.BUFFER_TRUNCATE.site(), handle, size);
    }

    @Override
    public boolean release(long handle) {
        return outside.ask(Service.BUFFER_RELEASE.site(), handle, 0) != 0;
    }

    @Override
    public int outstanding() {
        return (int) outside.ask(Service.BUFFERS_OUTSTANDING.site());
    }

    /** The lender's side. */
    record Pool(Outside outside) implements BufferPool {
        @Override
        public long lend(int size) {
            return outside.ask(Service.POOL_LEND.site(), size, 0);
        }

        @Override
        public Return takeBack(long handle) {
            return Return.values()[(int) outside.ask(Service.POOL_TAKE_BACK.site(), handle, 0)];
        }

        @Override
        public int total() {
            return (int) outside.ask(Service.POOL_TOTAL.site());
        }

        @Override
        public int lent() {
            return (int) outside.ask(Service.POOL_LENT.site());
        }

        @Override
        public int peak() {
            return (int) outside.ask(Service.POOL_PEAK.site());
        }
    }
}
