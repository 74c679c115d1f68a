package org.orrery.model;

import java.util.List;
import org.orrery.component.Kind;

/**
 * An input connector.
 *
 * @param kind for the commands input: guarded if any command is, else sync if any is, else async
 * @param messageSize the most bytes that one message packs into, or 0 if it cannot be queued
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
        List<String> reaches)
        implements Port {}
