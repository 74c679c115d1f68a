package org.orrery.ccsds.cfdp;

/**
 * What all the PDUs of one transaction have in common, whichever way they go.
 *
 * @param source the entity that sends the file, and chose the number
 * @param idBytes the width of an entity's id
 * @param acknowledged whether it is of class 2
 */
record Header(long source, long number, long destination, int idBytes, int numberBytes, boolean acknowledged) {
    static final int VERSION_MASK = 0xE0;
    static final int VERSION = 0x20;
    static final int FILE_DATA = 0x10;
    static final int TOWARDS_SENDER = 0x08;
    static final int UNACKNOWLEDGED = 0x04;
    static final int HAS_CRC = 0x02;
    static final int LARGE_FILE = 0x01;

    /** That of a transaction which begins here. */
    static Header own(long source, long number, long destination, boolean acknowledged) {
        return new Header(source, number, destination, Short.BYTES, Integer.BYTES, acknowledged);
    }

    int length() {
        return 4 + 2 * idBytes + numberBytes;
    }

    /** The byte that gives both widths. */
    int widths() {
        return (idBytes - 1) << 4 | (numberBytes - 1);
    }
}
