package org.orrery.connector;

import org.orrery.component.Connector;
import org.orrery.packed.Bytes;
import org.orrery.packed.MaxLength;
import org.orrery.packed.Time;
import org.orrery.packed.U32;

/** Takes the times of a rate group's cycles, each as it ends. It is called on the group's thread, and must return at once. */
@Connector
@FunctionalInterface
public interface CycleSink {

    /** The most members that a rate group can have. */
    int MAX_MEMBERS = 10_000;

    /**
     * Takes one cycle.
     *
     * @param group the name of the instance
     * @param time the stamp of its tick
     * @param latenessNanos from that stamp to the start of the first member
     * @param memberNanos an F32 for each index of the members
     */
    void cycle(
            @MaxLength(255) String group,
            @Time long time,
            @U32 int count,
            long latenessNanos,
            boolean slipped,
            @MaxLength(MAX_MEMBERS * Float.BYTES) Bytes memberNanos);
}
