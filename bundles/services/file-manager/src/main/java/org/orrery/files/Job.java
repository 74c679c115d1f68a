package org.orrery.files;

import org.orrery.file.FileException;

/** An answer that may be too long to give in one handler. */
sealed interface Job permits Listing, Summing {
    /** What {@link #step} gives when there is no more to do. */
    long DONE = -1;

    /**
     * Does a short part of the work.
     *
     * @param scratch the same size each time
     * @return how many nanoseconds to leave before the next part, or {@link #DONE}
     */
    long step(FileManager.Outputs out, byte[] scratch) throws FileException;

    String path();

    /** Lets go of what it holds, whether or not it is done. */
    default void close() {}
}
