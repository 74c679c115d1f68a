package org.orrery.ccsds.deframer;

/** Why a TC frame was rejected. */
public enum FrameFault {
    /** The version or a spare bit is not 0, or the length leaves no room for data. */
    BAD_HEADER,
    CUT_SHORT,
    BAD_CRC,
    WRONG_SPACECRAFT_ID,
    WRONG_VIRTUAL_CHANNEL,
    /** It is sequence-controlled, or a directive to COP-1. Only bypass frames with data are taken. */
    NEEDS_COP1,
    /** Its segment does not follow from the one before, or makes a packet that is too long. */
    BROKEN_SEGMENTS,
    /** It must be authenticated, and the component that does so is stopped, is not wired or has failed. */
    NO_SECURITY
}
