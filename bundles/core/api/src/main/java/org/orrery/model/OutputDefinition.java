package org.orrery.model;

/**
 * An output connector.
 *
 * @param underLock whether the component may call it while it holds its lock
 */
public record OutputDefinition(
        String name, String type, Role role, int size, String description, boolean optional, boolean underLock)
        implements Port {}
