package org.orrery.ccsds.cfdp;

/** Why a PDU was not taken. */
enum PduFault {
    /** Its lengths do not agree, or a field is missing. */
    MALFORMED,
    BAD_CRC,
    /** It is of another issue of the standard than the fifth. */
    WRONG_VERSION,
    /** It has offsets of 64 bits. */
    LARGE_FILE,
    /** It is for another entity than this one. */
    WRONG_ENTITY
}
