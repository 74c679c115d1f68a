package org.orrery.comms;

import org.orrery.packed.Bytes;

/**
 * The file checksum of CFDP and of F Prime: the sum, modulo 2^32, of the file's big-endian 32-bit words, the last one filled with
 * zeros. That of an empty file is 0.
 */
public final class ModularChecksum {
    private ModularChecksum() {}

    /**
     * Adds a part of a file to a checksum, without allocating. Parts may have any length and come in any order, but each byte
     * must be added once.
     *
     * @param checksum that of the parts so far, starting from 0
     * @param offset the place in the file of the first of the bytes
     * @return the checksum with this part
     */
    public static int add(int checksum, long offset, Bytes bytes) {
        int sum = checksum;
        for (int i = 0; i < bytes.length(); i++) {
            int placeInWord = (int) (offset + i) & 3;
            sum += bytes.u8(i) << (24 - 8 * placeInWord);
        }
        return sum;
    }
}
