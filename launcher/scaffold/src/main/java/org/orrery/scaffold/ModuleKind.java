package org.orrery.scaffold;

import java.util.Locale;

/** What a new module holds: a component of one of the three kinds, or connector types for components to share. */
public enum ModuleKind {
    PASSIVE,
    QUEUED,
    ACTIVE,
    CONNECTORS;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
