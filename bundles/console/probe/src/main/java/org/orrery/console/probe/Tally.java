package org.orrery.console.probe;

import org.orrery.console.connector.Profile;

/** The sum and the maximum of some lengths of time. */
final class Tally {

    private double sum;
    private double max;
    private double usualSum;

    /** A usual one is that of a cycle that did not slip. */
    void add(double nanos, boolean usual) {
        sum += nanos;
        max = Math.max(max, nanos);
        usualSum += usual ? nanos : 0;
    }

    double usual(long usualCycles) {
        return usualSum / Math.max(1, usualCycles);
    }

    Profile.Spread spread(long cycles) {
        return new Profile.Spread(Math.round(sum / cycles), Math.round(max));
    }
}
