package org.orrery.model;

import org.orrery.component.Telemetry;

/** A telemetry channel. See {@link org.orrery.component.Telemetry}. One that is about other instances has no local id. */
public record ChannelDefinition(
        String name, int localId, Type type, String description, String unit, Limits limits, Telemetry.Subject subject)
        implements Definition {}
