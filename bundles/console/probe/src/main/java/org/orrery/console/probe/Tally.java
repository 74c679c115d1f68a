package org.orrery.console.probe;

import org.orrery.console.connector.Profile;

/** The sum and the maximum of some lengths of time. */
final class Tally {

    private double sum;
    private double max;
    private double usualSum;
    private long usualCount;

    /** A usual one is that of a cycle that neither slipped nor came a period late. */
    void add(double nanos, boolean usual) {
        sum += nanos;
        max = Math.max(max, nanos);
        if (usual) {
            usualSum += nanos;
            usualCount++;
        }
    }

    double usual() {
        return usualSum / Math.max(1, usualCount);
    }

    Profile.Spread spread(long cycles) {
        return new Profile.Spread(Math.round(sum / cycles), Math.round(max));
    }
}
