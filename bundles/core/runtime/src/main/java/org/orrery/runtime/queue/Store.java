package org.orrery.runtime.queue;

import org.orrery.packed.Bytes;
import org.orrery.packed.Packer;

/** Where messages lie, and in what order they leave. The mailbox adds only within its room. */
interface Store {
    /** How many bytes of room a message of this length takes. */
    int cost(int length);

    void add(int lane, int priority, Bytes message);

    /**
     * Takes out the next of the messages that were among the first {@code horizon} ever added, all of which have been.
     *
     * @return its lane, or {@link Mailbox#NONE}
     */
    int remove(long horizon, Packer into);

    /** The lane of a message among those that {@link #remove} could give, or {@link Mailbox#NONE}. It takes none out. */
    int find(long horizon, Packer scratch, Finder finder);
}
