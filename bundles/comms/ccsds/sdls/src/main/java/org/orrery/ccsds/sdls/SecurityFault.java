package org.orrery.ccsds.sdls;

/** Why a frame was not taken as authentic. Events carry these by their ordinals, so a new one goes at the end. */
public enum SecurityFault {
    /** It has no room for a security header, data and a tag. */
    TOO_SHORT,
    /** Its header's sequence number, which the tag does not cover, is not 0. */
    BAD_HEADER,
    /** The settings have no such SPI. */
    UNKNOWN_SPI,
    /** The key of its SPI could not be loaded. */
    NO_KEY,
    RETIRED_KEY,
    /** It was changed, or made with another key. */
    BAD_TAG,
    /** Its number is above the highest that can be counted. */
    NUMBER_TOO_LARGE,
    /** It continues a packet, and does not directly follow the last frame that was accepted. */
    SEGMENT_MISSING
}
