package org.orrery.comms.link;

/** How a link finds its peer. */
public enum LinkMode {
    /** It waits on its own address for a peer to come. */
    LISTEN,
    /** It goes to the peer's address. */
    DIAL,
    /** It opens no socket, and is always down. */
    OFF
}
