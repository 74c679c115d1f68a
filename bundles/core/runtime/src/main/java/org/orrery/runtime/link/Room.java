package org.orrery.runtime.link;

/** How much of a link's outbox a message may find in use, and still be taken. */
public enum Room {
    /** For a long transfer, which must leave room for everything else. */
    BULK(32 << 10),
    ORDINARY(112 << 10),
    /** As for an ordinary one, but while the link is down it is held for the next meeting, in up to 64 KiB. */
    HELD(112 << 10),
    /** For what must not be refused, and is bounded by other means: responses and signs of life. */
    RESERVED(128 << 10);

    static final int HELD_WHILE_DOWN = 64 << 10;

    final int bytes;

    Room(int bytes) {
        this.bytes = bytes;
    }
}
