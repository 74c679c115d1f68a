package org.orrery.model;

/** The limits of a numeric channel. An infinite one is not set. */
public record Limits(double criticalBelow, double warnBelow, double warnAbove, double criticalAbove) {
    public static final Limits NONE = new Limits(
            Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** Where a value stands. */
    public enum Level {
        NOMINAL,
        WARNING,
        CRITICAL
    }

    /** Not-a-number is critical on a channel that has any limit. */
    public Level levelOf(double value) {
        if (value < criticalBelow || value > criticalAbove || (Double.isNaN(value) && !equals(NONE))) {
            return Level.CRITICAL;
        }
        return value < warnBelow || value > warnAbove ? Level.WARNING : Level.NOMINAL;
    }
}
