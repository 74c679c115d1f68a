package org.orrery.ticker;

import java.math.BigInteger;
import org.orrery.component.Rate;

/** The instants at which a rate's cycles fall due. It carries the fraction of a nanosecond, so it never drifts. */
final class Deadlines {
    private final long cycles;
    private final long nanos;

    private long next;
    /** How far the exact deadline lies beyond {@link #next}, in units of 1/{@link #cycles} of a nanosecond. */
    private long fraction;

    Deadlines(Rate rate) {
        cycles = rate.cycles();
        nanos = rate.nanos();
    }

    void startAt(long nanoTime) {
        next = nanoTime;
        fraction = 0;
    }

    /**
     * Goes on where another has got to. At another rate, the next deadline is a new period after the last one, and what
     * would have been due before now is due once, now.
     */
    void takeOver(Deadlines before, long nanoTime) {
        if (before.cycles == cycles && before.nanos == nanos) {
            next = before.next;
            fraction = before.fraction;
            return;
        }
        startAt(before.next - before.nanos / before.cycles);
        advance();
        if (next - nanoTime < 0 || before.next - nanoTime <= 0) {
            startAt(nanoTime);
        }
    }

    /** On the monotonic clock. It may wrap, so only differences mean anything. */
    long next() {
        return next;
    }

    void advance() {
        long toCarry = cycles - nanos % cycles;
        next += nanos / cycles;
        if (fraction >= toCarry) {
            fraction -= toCarry;
            next++;
        } else {
            fraction += nanos % cycles;
        }
    }

    /** Moves on to the last deadline that has come, and says how many it passed over. This allocates. */
    long skipTo(long nanoTime) {
        BigInteger perNano = BigInteger.valueOf(cycles);
        BigInteger period = BigInteger.valueOf(nanos);
        BigInteger carried = BigInteger.valueOf(fraction);
        BigInteger skipped = BigInteger.valueOf(nanoTime - next)
                .multiply(perNano)
                .subtract(carried)
                .divide(period);
        BigInteger[] step = skipped.multiply(period).add(carried).divideAndRemainder(perNano);
        next += step[0].longValue();
        fraction = step[1].longValue();
        return skipped.longValue();
    }
}
