package org.orrery.glue;

import org.orrery.packed.Unpacker;

/**
 * The generated code of a {@link org.orrery.component.Connector} interface. It lives in the interface's own bundle, so the
 * objects that it makes hold nothing of the components at either end.
 */
public interface ConnectorType<T> {
    /** The name of the DS component factory that publishes an input of this type as a service. */
    String FACTORY = "org.orrery.input";

    /** The property of that factory that holds the class name of the connector type. */
    String TYPE_PROPERTY = "orrery.connector";

    Class<T> type();

    /** What senders call to reach an input. */
    T inlet(InputPort<T> port);

    /** What a component calls to use an output. */
    T outlet(OutputPort<T> port, boolean waits);

    /** Calls a handler with the arguments of a packed message. */
    void deliver(Unpacker message, T handler);

    /**
     * What records its calls.
     *
     * @throws UnsupportedOperationException with the cause, if they cannot be packed
     */
    default Tapping<T> tapping() {
        throw new UnsupportedOperationException(
                "the bundle of " + type().getSimpleName() + " was built with an earlier Orrery. Build it again");
    }
}
