package org.orrery.processor.reach;

import org.orrery.component.Context;

/** Something that a method does, and that may end in a call on an output. */
public sealed interface Use {
    /** A call of a method of the {@code Outputs} interface. */
    record OfOutputs(String method) implements Use {}

    /** What has no method of the {@code Outputs} interface to name it. */
    enum Other implements Use {
        /** A call of {@link Context#time}. */
        TIME,
        /** A call of {@link Context#dispatch}. */
        DISPATCH,
        /** The {@code Outputs} object goes where it cannot be followed. */
        ANY_OUTPUT
    }
}
