package org.orrery.runtime.bridge;

import org.orrery.packed.Bytes;

/** How the calls of one route travel. Both nodes have one for it, and each uses its own half. */
interface Way {

    /** Takes what the other half has sent, on the bridge's thread, and says whether it reached its receiver. */
    boolean arrive(Bytes message);

    /** The link has come up. */
    default void joined() {}
}
