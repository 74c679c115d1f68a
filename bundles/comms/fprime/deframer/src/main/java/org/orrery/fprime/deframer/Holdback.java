package org.orrery.fprime.deframer;

import java.time.Duration;

/**
 * Decides how long file packets may hold the ground back, and with it the commands that are behind them. Time that is spent
 * holding is a debt, which the bytes that the receiver takes pay off.
 */
final class Holdback {
    /** A receiver that is slower than this never pays its debt off. */
    static final int MIN_BYTES_PER_SECOND = 256 * 1024;

    private static final long NANOS_PER_BYTE = 1_000_000_000 / MIN_BYTES_PER_SECOND;

    private final transient long limitNanos;
    private long debtNanos;
    private boolean holding;
    private long heldAtNanos;

    Holdback(Duration limit) {
        limitNanos = limit.toNanos();
    }

    /** Notes that the receiver has refused a packet, and says whether to offer it again. */
    boolean mayHold(long nowNanos) {
        charge(nowNanos);
        holding = debtNanos < limitNanos;
        return holding;
    }

    void taken(int bytes, long nowNanos) {
        charge(nowNanos);
        holding = false;
        debtNanos = Math.max(0, debtNanos - bytes * NANOS_PER_BYTE);
    }

    private void charge(long nowNanos) {
        debtNanos = Math.min(limitNanos, debtNanos + (holding ? nowNanos - heldAtNanos : 0));
        heldAtNanos = nowNanos;
    }
}
