package org.orrery.connector;

import org.orrery.component.Connector;

/** Restarts one instance, and leaves the others running. The launcher offers this, through the feature {@code launcher}. */
@Connector
@FunctionalInterface
public interface Restarter {
    /**
     * Asks for an instance to be torn down, constructed and set up afresh, and returns at once. It keeps its ids, wiring and
     * socket, and loses its fields and the messages that are waiting. The outcome is reported as an {@link Incident}.
     *
     * @return false if there is no such instance, or the system is stopping
     */
    boolean restart(String instance);
}
