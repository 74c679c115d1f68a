package org.orrery.itests.simulator;

import java.util.Map;
import java.util.Optional;

/**
 * How a run ended.
 *
 * @param steps all that the scheduler took, those of boots and of the recovery included
 * @param trace a hash of every message, handler call, packet and change to the disk, with its time
 * @param failure what was broken, what led up to it, and the command that runs it again
 */
record Result(long seed, long steps, long trace, Map<Occurrence, Long> counts, Optional<String> failure) {
    static Result of(long seed, String options, Logbook logbook) {
        Optional<String> failure = logbook.violation()
                .map(violation ->
                        "Seed " + seed + " failed. " + violation + "\n    " + String.join("\n    ", logbook.lastLines())
                                + "\nTo run it again: mvn -q -Dquick -DskipTests package -pl itests/simulator -am -Dseeds="
                                + seed + " " + options);
        return new Result(seed, logbook.steps(), logbook.trace(), logbook.counts(), failure);
    }

    @Override
    public String toString() {
        return "seed " + seed + ": " + steps + " steps, trace " + Long.toHexString(trace);
    }
}
