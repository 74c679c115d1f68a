package org.orrery.runtime;

import org.orrery.glue.ConnectorType;

/** The receiver of an output that is on another node. It outlives the versions of the sender, as an input's slot does. */
public interface FarEnd {

    /** What a version of the sender is to call. */
    <T> T standIn(ConnectorType<T> type);

    /** See {@link org.orrery.component.Outlet#ageNanos}. */
    default long ageNanos() {
        return 0;
    }
}
