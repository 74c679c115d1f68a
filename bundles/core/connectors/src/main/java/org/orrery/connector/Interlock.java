package org.orrery.connector;

import org.orrery.component.Connector;
import org.orrery.packed.U16;

/**
 * Decides whether a command may run. The runtime calls it, with no wire, for each command that the component names as an
 * {@link org.orrery.component.Referent#INTERLOCKED_COMMAND}. The input must be sync.
 */
@Connector
@FunctionalInterface
public interface Interlock {
    /**
     * Is asked on the sender's thread as the command reaches its target, before it is queued or its arguments are checked.
     * If this throws, or its instance is stopped, the command is answered {@code Dropped}.
     *
     * @return false to have it answered {@code Failure}
     */
    boolean permits(@U16 int source, @U16 int id);
}
