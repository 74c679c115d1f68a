package org.orrery.recording;

import org.orrery.packed.Bytes;

/** What a reader finds in a recording. */
public sealed interface Part {
    /** An event or a sample, under an id of the file's dictionary. */
    record Item(boolean isEvent, long time, int id, Bytes bytes) implements Part {}

    /** So many events and samples, with times in that range, reached the recorder and could not be written. */
    record Loss(long count, TimeRange times) implements Part {}

    /**
     * Bytes that cannot be read.
     *
     * @param isTail whether they are a last block that was cut short
     */
    record Damage(long position, long length, boolean isTail) implements Part {}
}
