package org.orrery.model;

import java.util.Locale;

/** The connectors that a component has without declaring them, and that the launcher wires by itself. */
public enum Role {
    /** Declared by the author. */
    NONE,
    /** The input of a component that has commands. */
    COMMANDS,
    /** The output on which it answers them. */
    RESPONSES,
    EVENTS,
    TELEMETRY,
    TIME;

    /** The connector's name unless {@link org.orrery.component.StandardPorts} gives another. It always finds it. */
    public String usualName() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The class name of the connector type. */
    public String connectorType() {
        return "org.orrery.connector."
                + switch (this) {
                    case COMMANDS -> "CommandSink";
                    case RESPONSES -> "ResponseSink";
                    case EVENTS -> "EventSink";
                    case TELEMETRY -> "TelemetrySink";
                    case TIME -> "TimeSource";
                    case NONE -> throw new IllegalStateException("a declared connector may have any type");
                };
    }
}
