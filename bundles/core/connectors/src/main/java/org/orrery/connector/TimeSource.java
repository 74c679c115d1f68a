package org.orrery.connector;

import org.orrery.component.Connector;
import org.orrery.packed.Time;

/** Tells the system time. */
@Connector
@FunctionalInterface
public interface TimeSource {
    /** The time, as {@link org.orrery.packed.SysTime} describes it. */
    @Time
    long now();
}
