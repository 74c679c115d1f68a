package org.orrery.glue;

import org.jspecify.annotations.Nullable;
import org.orrery.component.ConnectorException;
import org.orrery.packed.Packer;
import org.osgi.annotation.versioning.ProviderType;

/** The runtime's side of one input connector. It outlives the component objects that serve it. */
@ProviderType
public interface InputPort<T> {
    /** The key under which the DS factory of a connector type is given its port. The dot keeps it off the service. */
    String PROPERTY = ".orrery.port";

    /** Whether messages are to be packed and {@link #offer offered}, rather than passed to the handler. */
    boolean takesMessages();

    /** An empty packer that belongs to this thread. */
    Packer message();

    /** Whether the message was accepted. */
    boolean offer(Packer message, boolean waits);

    /** Passes the instance's gate, waiting while it is paused, and takes its lock if the input is guarded. Null means that
     * the instance cannot be called. */
    @Nullable
    Call enter();

    /** The handler, for a thread that has entered. */
    T handler();

    /** Reports that the handler threw. */
    void failed(Throwable fault);

    /** What a get throws when its handler did, or could not be called. */
    ConnectorException unanswered();

    /** A thread's stay inside an instance. */
    @ProviderType
    interface Call {
        void exit();
    }
}
