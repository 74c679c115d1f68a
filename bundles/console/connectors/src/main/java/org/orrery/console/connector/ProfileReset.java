package org.orrery.console.connector;

import org.orrery.component.Connector;

/** Starts the figures of a rate group afresh, as when its members are no longer those that were measured. */
@Connector
@FunctionalInterface
public interface ProfileReset {

    void reset(String group);
}
