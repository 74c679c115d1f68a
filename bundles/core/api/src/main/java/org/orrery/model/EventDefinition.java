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
        int throttleSeconds)
        implements Definition {}
