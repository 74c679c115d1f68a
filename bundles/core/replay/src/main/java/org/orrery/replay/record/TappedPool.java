package org.orrery.replay.record;

import org.orrery.component.BufferPool;
import org.orrery.replay.tape.Service;

/** Notes the loans of a component that has a pool. */
final class TappedPool implements BufferPool {
    private static final Return[] RETURNS = Return.values();

    private final Errand lend;
    private final Errand takeBack;
    private final Errand total;
    private final Errand lent;
    private final Errand peak;

    TappedPool(BufferPool real, Track track) {
        lend = new Errand(track, Service.POOL_LEND.site(), (size, unused) -> real.lend((int) size));
        takeBack = new Errand(
                track,
                Service.POOL_TAKE_BACK.site(),
                (handle, unused) -> real.takeBack(handle).ordinal());
        total = Errand.reading(track, Service.POOL_TOTAL.site(), real::total);
        lent = Errand.reading(track, Service.POOL_LENT.site(), real::lent);
        peak = Errand.reading(track, Service.POOL_PEAK.site(), real::peak);
    }

    @Override
    public long lend(int size) {
        return lend.ask(size, 0);
    }

    @Override
    public Return takeBack(long handle) {
        return RETURNS[(int) takeBack.ask(handle, 0)];
    }

    @Override
    public int total() {
        return (int) total.ask();
    }

    @Override
    public int lent() {
        return (int) lent.ask();
    }

    @Override
    public int peak() {
        return (int) peak.ask();
    }
}
