package org.orrery.model;

/** A command, event or channel, as its component declares it. */
public sealed interface Definition permits CommandDefinition, EventDefinition, ChannelDefinition {
    /** The name on the ground, without the instance's. */
    String name();

    int localId();

    /** The layout of its arguments or value. */
    Type type();

    String description();
}
