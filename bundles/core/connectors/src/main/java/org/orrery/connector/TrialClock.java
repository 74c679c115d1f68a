package org.orrery.connector;

import org.orrery.component.Connector;

/** Tells whether any bundle is on trial, and for how much longer. The launcher offers this, through the feature {@code launcher}. */
@Connector
@FunctionalInterface
public interface TrialClock {
    long NO_TRIAL = -1;

    /** The trial lasts until somebody ends it. */
    long NO_LIMIT = Long.MAX_VALUE;

    /** The time until the trial rolls back by itself, which is 0 once that is due. It neither waits nor allocates. */
    long nanosLeft();
}
