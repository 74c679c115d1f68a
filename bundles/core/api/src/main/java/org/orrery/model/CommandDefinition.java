package org.orrery.model;

import org.orrery.component.Kind;

/** A command. See {@link org.orrery.component.Command}. */
public record CommandDefinition(
        String name, int localId, Type.Struct type, String description, Kind kind, int priority, boolean pinned)
        implements Definition {
    /** One whose id is not pinned. */
    public CommandDefinition(String name, int localId, Type.Struct type, String description, Kind kind, int priority) {
        this(name, localId, type, description, kind, priority, false);
    }

    public CommandDefinition withLocalId(int id) {
        return new CommandDefinition(name, id, type, description, kind, priority, pinned);
    }
}
