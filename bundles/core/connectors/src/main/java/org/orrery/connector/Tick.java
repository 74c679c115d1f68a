package org.orrery.connector;

import org.orrery.component.Connector;
import org.orrery.packed.Time;
import org.orrery.packed.U32;

/** One cycle of a periodic schedule. */
@Connector(periodic = true)
@FunctionalInterface
public interface Tick {
    /**
     * Runs the cycle.
     *
     * @param time the system time at which the tick was first sent
     * @param count the cycle's number, which wraps at 32 bits
     */
    void tick(@Time long time, @U32 int count);
}
