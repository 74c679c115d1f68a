package org.orrery.runtime.queue;

import org.orrery.packed.Bytes;

/** Says of a waiting message whether it is the one that is looked for. */
@FunctionalInterface
public interface Finder {
    boolean matches(int lane, Bytes message);
}
