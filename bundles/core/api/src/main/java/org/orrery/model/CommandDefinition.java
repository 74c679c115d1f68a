package org.orrery.model;

import org.orrery.component.Kind;

/** A command. See {@link org.orrery.component.Command}. */
public record CommandDefinition(String name, int localId, Type.Struct type, String description, Kind kind, int priority)
        implements Definition {}
