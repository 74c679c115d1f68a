package org.orrery.ccsds.cfdp;

/** CFDP's condition codes. An ordinal is the code on the wire, and in events. */
@SuppressWarnings("EnumOrdinal")
enum Condition {
    NO_ERROR,
    ACK_LIMIT_REACHED,
    KEEP_ALIVE_LIMIT_REACHED,
    INVALID_TRANSMISSION_MODE,
    FILESTORE_REJECTION,
    CHECKSUM_FAILURE,
    FILE_SIZE_ERROR,
    NAK_LIMIT_REACHED,
    INACTIVITY,
    INVALID_FILE_STRUCTURE,
    CHECK_LIMIT_REACHED,
    UNSUPPORTED_CHECKSUM,
    RESERVED_12,
    RESERVED_13,
    SUSPENDED,
    CANCELLED;

    private static final Condition[] BY_CODE = values();

    /** The condition in the high four bits of a byte. */
    static Condition in(int octet) {
        return BY_CODE[octet >> 4];
    }

    /** A byte with the code in its high four bits. */
    int bits() {
        return ordinal() << 4;
    }
}
