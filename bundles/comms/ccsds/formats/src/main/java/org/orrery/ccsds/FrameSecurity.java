package org.orrery.ccsds;

import org.orrery.component.Connector;
import org.orrery.packed.Bytes;

/** The receiving end of the Space Data Link Security protocol (CCSDS 355.0-B), for TC frames. */
@Connector
@FunctionalInterface
public interface FrameSecurity {
    /** What {@link #open} gives for a frame that must not be used. The receiver has reported why. */
    int REJECTED = -1;

    /**
     * Authenticates and decrypts a frame, and never accepts it again. It may wait for a disk.
     *
     * @param frame a whole frame and no more, whose header and CRC have been checked
     * @param segmentHeader whether a segment header comes before the security header
     * @param data of {@link TcFrame#MAX_BYTES}, for what an unprotected frame would have between its header and its CRC
     * @return the length of that, or {@link #REJECTED}
     */
    int open(Bytes frame, boolean segmentHeader, byte[] data);
}
