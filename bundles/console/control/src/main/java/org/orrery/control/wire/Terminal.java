package org.orrery.control.wire;

import java.io.IOException;

/** Where a verb prints. Each method throws once the reader has gone. */
public interface Terminal {
    /** Prints text, which brings its own line ends, on standard output. */
    void print(String text) throws IOException;

    /** Prints a line on standard error. */
    void warn(String line) throws IOException;

    /**
     * Called several times a second by a verb that waits.
     *
     * @return false if the system is stopping, so that the verb must end
     */
    boolean stillWanted() throws IOException;
}
