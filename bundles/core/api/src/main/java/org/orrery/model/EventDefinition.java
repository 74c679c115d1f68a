package org.orrery.model;

import org.orrery.component.Severity;

/** An event. See {@link org.orrery.component.Event}. */
public record EventDefinition(
        String name,
        int localId,
        Type.Struct type,
        String description,
        Severity severity,
        String format,
        int throttle,
        int throttleSeconds,
        boolean pinned)
        implements Definition {
    /** One whose id is not pinned. */
    public EventDefinition(
            String name,
            int localId,
            Type.Struct type,
            String description,
            Severity severity,
            String format,
            int throttle,
            int throttleSeconds) {
        this(name, localId, type, description, severity, format, throttle, throttleSeconds, false);
    }

    public EventDefinition withLocalId(int id) {
        return new EventDefinition(name, id, type, description, severity, format, throttle, throttleSeconds, pinned);
    }
}
