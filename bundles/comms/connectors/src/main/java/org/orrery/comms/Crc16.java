package org.orrery.comms;

import org.orrery.packed.Bytes;

/** The CRC of CCSDS packets and frames: polynomial 0x1021, starting from 0xFFFF, neither reflected nor inverted. */
public final class Crc16 {
    private static final char[] TABLE = new char[256];

    static {
        for (int octet = 0; octet < TABLE.length; octet++) {
            int crc = octet << 8;
            for (int bit = 0; bit < 8; bit++) {
                crc = crc << 1 ^ ((crc & 0x8000) == 0 ? 0 : 0x1021);
            }
            TABLE[octet] = (char) crc;
        }
    }

    private Crc16() {}

    /** The CRC of the first {@code length} bytes. That of bytes which end in their own CRC is 0. */
    public static int of(Bytes bytes, int length) {
        int crc = 0xFFFF;
        for (int i = 0; i < length; i++) {
            crc = (crc << 8 & 0xFFFF) ^ TABLE[crc >> 8 ^ bytes.u8(i)];
        }
        return crc;
    }
}
