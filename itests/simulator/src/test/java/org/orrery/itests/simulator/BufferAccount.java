package org.orrery.itests.simulator;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.orrery.comms.BufferSource;
import org.orrery.component.BufferPool;
import org.orrery.component.BufferSpace;
import org.orrery.packed.Bytes;
import org.orrery.packed.Packer;

/** Rule 6 at the pool: each buffer that is lent has a known holder. It also empties the pool, by holding buffers itself. */
final class BufferAccount implements Account {
    private static final int BAD_RETURN = Blueprint.event("buffers.BadReturn");

    private final BufferSpace buffers;
    private final Taps taps;
    private final Logbook logbook;
    private final List<Long> hoard = new ArrayList<>();
    /** Those that were sent to the link's queue. Every other loan ends before the handler that took it does. */
    private final List<Long> parcels = new ArrayList<>();

    BufferAccount(BufferSpace buffers, Taps taps, Logbook logbook) {
        this.buffers = buffers;
        this.taps = taps;
        this.logbook = logbook;
    }

    /** Takes up to so many buffers, and writes into each its own handle. */
    void hoard(BufferPool pool, int most) {
        for (int i = 0; i < most && pool.lent() < pool.total(); i++) {
            long handle = pool.lend(Long.BYTES);
            buffers.write(handle, 0, markOf(handle));
            hoard.add(handle);
        }
    }

    void giveBack() {
        for (long handle : hoard) {
            if (!buffers.isLent(handle) || !buffers.read(handle, new Bytes()).equals(markOf(handle))) {
                logbook.violated("buffer kept", "a buffer was taken back or overwritten while it was lent");
            }
            buffers.release(handle);
        }
        hoard.clear();
    }

    @Override
    public void offering(Offer offer) {
        if (offer.site.is("ccsds-queue", "buffQueueIn")) {
            parcels.add(offer.fields().i64());
        } else if (offer.site.is("logger", "events") && Bytes.of(offer.message).u16(Long.BYTES) == BAD_RETURN) {
            logbook.violated("buffer returned once", "the manager reports a bad return");
        }
    }

    @Override
    public boolean watches(Site site) {
        return site.takes(BufferSource.class);
    }

    @Override
    public void returned(Site site, Object[] arguments, Object result) {
        if ((long) result == BufferSpace.NONE) {
            logbook.count(Occurrence.POOL_EMPTY);
        }
    }

    @Override
    public void checkStep() {
        parcels.removeIf(handle -> !buffers.isLent(handle));
        int held = hoard.size() + parcels.size();
        if (buffers.outstanding() != held && taps.areAllOutside()) {
            logbook.violated(
                    "buffer count", buffers.outstanding() + " buffers are lent, and " + held + " have a holder");
        }
    }

    @Override
    public Optional<String> owed() {
        int lent = buffers.outstanding();
        return lent == 0 ? Optional.empty() : Optional.of(lent + " buffers are not back");
    }

    private static Bytes markOf(long handle) {
        return new Packer(Long.BYTES).i64(handle).packed();
    }
}
