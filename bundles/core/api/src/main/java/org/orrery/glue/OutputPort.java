package org.orrery.glue;

import org.jspecify.annotations.Nullable;
import org.orrery.component.ConnectorException;
import org.osgi.annotation.versioning.ProviderType;

/** The runtime's side of one output connector. */
@ProviderType
public interface OutputPort<T> {
    /** Counts a call that is about to be made, and gives what is bound now: an inlet, a hand-written service or nothing. */
    @Nullable
    T target();

    /**
     * Reports that a hand-written service threw.
     *
     * @return whether the message is to count as refused: a command is, so that its source is answered
     */
    boolean failed(Throwable fault);

    /** Counts a message that did not arrive, unless the output was left open, and gives the drop handler to call. */
    @Nullable
    T refused();

    /** What a get throws when there is no target, or the target threw. */
    ConnectorException unanswered();
}
