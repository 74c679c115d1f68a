package org.orrery.model;

/** The most bytes that the arguments of a command, the parameters of an event and a channel's value may take. */
public record Buffers(int command, int event, int telemetry) {
    /** The largest size, since each length travels in one byte. */
    public static final int MAX = 255;

    public static final Buffers DEFAULT = new Buffers(96, 32, 32);
}
