package org.orrery.runtime.bridge;

import org.jspecify.annotations.Nullable;
import org.orrery.component.Refusal;
import org.orrery.glue.ConnectorType;
import org.orrery.packed.Bytes;
import org.orrery.packed.PackingException;
import org.orrery.packed.Unpacker;
import org.orrery.runtime.Engine;
import org.orrery.runtime.Instance;
import org.orrery.runtime.gate.Strand;

/** An input on this node that another node's calls are for. Its inlet is made when it is first needed, as the code may not be there before. */
final class NearEnd {
    private final Engine engine;
    private final Route.End input;
    private final Unpacker unpacker = new Unpacker();
    private volatile @Nullable Inlet<?> inlet;

    /** What a sender calls, and the code that knows its type. */
    record Inlet<T>(ConnectorType<T> type, T target) {
        static <T> Inlet<T> of(ConnectorType<T> type, Object target) {
            return new Inlet<>(type, type.type().cast(target));
        }

        void deliver(Unpacker message) {
            type.deliver(message, target);
        }
    }

    NearEnd(Engine engine, Route.End input) {
        this.engine = engine;
        this.input = input;
    }

    /** Says whether the input took a packed message. It is for the bridge's thread. */
    boolean deliver(Bytes message) {
        try {
            inlet().deliver(unpacker.reset(message));
            return true;
        } catch (Refusal | PackingException refused) {
            // The word is for an output's slot, and no output has made this call.
            Strand.current().takeDropHandled();
            return false;
        }
    }

    Inlet<?> inlet() {
        Inlet<?> known = inlet;
        if (known == null) {
            Instance instance = engine.instance(input.instance()).orElseThrow();
            known = Inlet.of(
                    instance.connectorType(input.port(), input.index()).orElseThrow(),
                    instance.inlet(input.port(), input.index()));
            inlet = known;
        }
        return known;
    }

    /** After an update, the input may be another or have another class for its type. */
    void forget() {
        inlet = null;
    }
}
