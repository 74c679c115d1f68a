package org.orrery.assembly;

import java.util.Optional;

/** The service through which a running system gives the counts of its wires. Any thread may call it. */
@FunctionalInterface
public interface Traffic {

    /**
     * What has gone through an output since the start.
     *
     * @param sent it may fall short if several threads use the output at the same instant
     */
    record Counts(long sent, long dropped) {}

    /** Nothing for an output of another node, or one that an update has just removed or has yet to bring. */
    Optional<Counts> of(Endpoint output);
}
