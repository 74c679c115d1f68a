package org.orrery.sequencer;

import java.nio.charset.StandardCharsets;
import org.orrery.packed.MaxLength;
import org.orrery.packed.Packed;
import org.orrery.packed.U16;

/**
 * What a slot holds. It fits the usual telemetry buffer.
 *
 * @param activity what it is doing
 * @param sequence the path, or its end if it is long
 * @param line the line that it is at, or in a binary file the record
 * @param calledLine if that line is a call, the line in the innermost file
 */
@Packed
record SlotStatus(
        Activity activity,
        @MaxLength(LABEL_BYTES) String sequence,
        @U16 int line,
        @U16 int calledLine) {

    static final int LABEL_BYTES = 25;

    /** As much of the end of a path as fits. */
    static String label(String path) {
        int from = 0;
        while (path.substring(from).getBytes(StandardCharsets.UTF_8).length > LABEL_BYTES) {
            from = path.offsetByCodePoints(from, 1);
        }
        return path.substring(from);
    }
}
