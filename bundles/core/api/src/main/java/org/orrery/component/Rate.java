package org.orrery.component;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;

/**
 * How often something happens, exactly: so many cycles in so many nanoseconds, in lowest terms. 3 Hz has no whole period
 * in nanoseconds, and still does not drift.
 */
public record Rate(long cycles, long nanos) {
    private static final BigDecimal NANOS_PER_SECOND = BigDecimal.valueOf(1_000_000_000);

    /** A frequency with more decimals than this cannot be read back, as its nanoseconds would not fit a long. */
    private static final int MAX_DECIMALS = 9;

    /** Reduces the fraction, both parts of which must be above zero. */
    public Rate {
        if (cycles <= 0 || nanos <= 0) {
            throw new IllegalArgumentException("a rate must be above zero");
        }
        long common = BigInteger.valueOf(cycles).gcd(BigInteger.valueOf(nanos)).longValue();
        cycles /= common;
        nanos /= common;
    }

    public static Rate hertz(long hertz) {
        return new Rate(hertz, NANOS_PER_SECOND.longValue());
    }

    public static Rate every(Duration period) {
        return new Rate(1, period.toNanos());
    }

    public double toHertz() {
        return cycles * 1e9 / nanos;
    }

    /** As an assembly would give it: a frequency, or a period where only that is exact. */
    @Override
    public String toString() {
        BigDecimal perSecond = BigDecimal.valueOf(cycles).multiply(NANOS_PER_SECOND);
        BigDecimal hertz = perSecond.divide(BigDecimal.valueOf(nanos), java.math.MathContext.DECIMAL64);
        boolean exact = hertz.multiply(BigDecimal.valueOf(nanos)).compareTo(perSecond) == 0
                && hertz.stripTrailingZeros().scale() <= MAX_DECIMALS;
        return exact || cycles > 1
                ? hertz.stripTrailingZeros().toPlainString() + " Hz"
                : BigDecimal.valueOf(nanos, 6).stripTrailingZeros().toPlainString() + " ms";
    }
}
