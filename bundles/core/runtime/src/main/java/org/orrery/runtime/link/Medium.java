package org.orrery.runtime.link;

/**
 * What carries one node's frames: Aeron, or a simulated wire. Each frame to one peer arrives whole, in order and at most once. It may
 * lose a stretch of them when either end is away. Apart from its lanes, one thread uses it at a time.
 */
public interface Medium {

    /** The way to one peer. Its monitor guards it: a caller holds that, and the medium takes it to change what lies beneath. */
    interface Lane {

        /** Takes the first bytes of an array as one frame, if it can at once. It neither waits nor allocates. */
        boolean offer(byte[] frame, int length);
    }

    /** Takes the frames that have come. */
    interface Receiver {

        /** The array is the medium's again when this returns. */
        void take(byte[] frame, int length);
    }

    Lane laneTo(String peer);

    /**
     * Comes before the first poll.
     *
     * @param wake has {@link #poll} called soon. Any thread may run it
     */
    void start(Receiver receiver, Runnable wake);

    /** Does the medium's own work and hands over some frames. It never throws, and says whether there was anything to do. */
    boolean poll();

    /** How long the next poll may wait unless it is woken. */
    long idleNanos();

    /** Gives the last frames a moment to leave, and lets go of everything. */
    void close();
}
