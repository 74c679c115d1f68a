package org.orrery.connector;

import org.orrery.component.Connector;

/** Swaps, confirms and rolls back for a component. The launcher offers this, through the feature {@code launcher}. */
@Connector
@FunctionalInterface
public interface UpdateDesk {
    /** Carries out a request, which may take seconds, so only an active component's thread should ask. This allocates. */
    UpdateReply carryOut(UpdateRequest request);
}
