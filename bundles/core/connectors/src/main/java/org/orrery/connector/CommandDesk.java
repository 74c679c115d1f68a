package org.orrery.connector;

import java.time.Duration;
import java.util.concurrent.CompletionStage;
import org.orrery.component.Connector;
import org.orrery.packed.Bytes;

/** Sends commands for callers that are not components, and brings each its one outcome. This allocates. */
@Connector
@FunctionalInterface
public interface CommandDesk {
    /**
     * Sends a command and returns at once. Commands with the same id are sent in the order of their submission; one with
     * another id may overtake them.
     *
     * @param arguments which are copied
     * @param patience how long to wait for the response, from now
     * @return a stage that always completes, and never exceptionally. What depends on it runs on the desk's thread unless
     *     it is given an executor, and so must not block
     */
    CompletionStage<CommandOutcome> submit(int id, Bytes arguments, Duration patience);
}
