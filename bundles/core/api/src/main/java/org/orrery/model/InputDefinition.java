package org.orrery.model;

import java.util.List;
import org.orrery.component.Kind;

/**
 * An input connector.
 *
 * @param kind for the commands input: guarded if any command is, else sync if any is, else async
 * @param messageSize the most bytes that one message packs into, or 0 if it cannot be queued
 * @param passage how its calls can come from another node
 * @param reaches the outputs that may be called on the sender's thread, from the handler or else from its hooks
 */
public record InputDefinition(
        String name,
        String type,
        Role role,
        int size,
        String description,
        Kind kind,
        int priority,
        boolean merge,
        boolean periodic,
        int messageSize,
        List<String> reaches,
        Passage passage)
        implements Port {

    /** One of whose passage no more is known than its message size tells. */
    public InputDefinition(
            String name,
            String type,
            Role role,
            int size,
            String description,
            Kind kind,
            int priority,
            boolean merge,
            boolean periodic,
            int messageSize,
            List<String> reaches) {
        this(
                name,
                type,
                role,
                size,
                description,
                kind,
                priority,
                merge,
                periodic,
                messageSize,
                reaches,
                messageSize > 0 ? Passage.MESSAGE : Passage.UNKNOWN);
    }
}
