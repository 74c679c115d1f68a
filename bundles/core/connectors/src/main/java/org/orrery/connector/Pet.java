package org.orrery.connector;

import org.orrery.component.Connector;
import org.orrery.packed.U32;

/** Tells a watchdog that the sender is alive. */
@Connector(periodic = true)
@FunctionalInterface
public interface Pet {
    void pet(@U32 int count);
}
