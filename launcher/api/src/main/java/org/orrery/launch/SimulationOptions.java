package org.orrery.launch;

import java.time.Instant;

/**
 * How to simulate a system. A later release may add fields, so start from {@link #of}.
 *
 * @param seed decides the order in which threads take their turns
 * @param start the time of day at which the virtual clock starts
 * @param rehearsal whether sockets, devices and files are real. Otherwise the links are simulated and the files are in memory
 */
public record SimulationOptions(long seed, Instant start, boolean rehearsal) {
    private static final Instant USUAL_START = Instant.parse("2030-01-01T00:00:00Z");

    /** With simulated links, from the first moment of 2030. */
    public static SimulationOptions of(long seed) {
        return new SimulationOptions(seed, USUAL_START, false);
    }

    public SimulationOptions startingAt(Instant time) {
        return new SimulationOptions(seed, time, rehearsal);
    }

    public SimulationOptions asRehearsal() {
        return new SimulationOptions(seed, start, true);
    }
}
