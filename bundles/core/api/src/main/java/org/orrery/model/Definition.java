package org.orrery.model;

/** A command, event or channel, as its component declares it. */
public sealed interface Definition permits CommandDefinition, EventDefinition, ChannelDefinition {
    /** The name on the ground, without the instance's. */
    String name();

    /** Its global id less its instance's base. In a plan that keeps earlier ids, it may be far off, or negative. */
    int localId();

    /** Whether the source gives the local id, so that no plan may choose another. */
    boolean pinned();

    /** The layout of its arguments or value. */
    Type type();

    String description();
}
