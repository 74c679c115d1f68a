package org.orrery.runtime;

import org.orrery.glue.ConnectorType;
import org.jspecify.annotations.Nullable;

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
