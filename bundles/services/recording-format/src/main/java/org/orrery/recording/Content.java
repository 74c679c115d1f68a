package org.orrery.recording;

import java.io.IOException;

/** The bytes of a file. */
@FunctionalInterface
public interface Content {
    /** Copies bytes from a place in it, and says how many. That is less than {@code length} only at its end. */
    int read(long position, byte[] target, int offset, int length) throws IOException;
}
