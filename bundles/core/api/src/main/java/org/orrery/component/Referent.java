package org.orrery.component;

/** What a setting that is marked {@link RefersTo} holds. */
public enum Referent {
    /** The name of an instance. Unlike with {@link InstanceName}, a hand-written service will not do. */
    INSTANCE,
    /** The name of an instance that has a thread. */
    ACTIVE_INSTANCE,
    /** The full name of an event. */
    EVENT,
    /** A condition on a channel, as {@link org.orrery.value.Condition} reads it. */
    CONDITION,
    /**
     * A command with its arguments, as {@link org.orrery.value.TypedCommand} reads it. One that is interlocked must follow,
     * in the same list, a command that names it to its interlock.
     */
    COMMAND_LINE,
    /**
     * The full name of another instance's command, which then runs only if this component's input of type {@code Interlock}
     * permits it. The setting must be a field of {@code Settings} itself.
     */
    INTERLOCKED_COMMAND,
    /** The name of an entry of a watchdog, such as a rate group that it watches. */
    WATCHDOG_ENTRY
}
