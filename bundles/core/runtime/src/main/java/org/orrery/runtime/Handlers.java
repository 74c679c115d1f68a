package org.orrery.runtime;

import org.jspecify.annotations.Nullable;
import org.orrery.glue.ConnectorType;

/** What one component object gives for one index of an input. It is filled in while the object is constructed. */
final class Handlers<T> {
    final ConnectorType<T> type;

    @Nullable
    T handler;

    @Nullable
    T hook;

    @Nullable
    T dropHandler;

    Handlers(ConnectorType<T> type) {
        this.type = type;
    }
}
