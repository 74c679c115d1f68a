package org.orrery.fprime;

import org.orrery.packed.Packer;

/** The kinds of packet that carry a file, in the order of their codes. Each has its 8-bit code and a 32-bit index first. */
public enum FilePacket {
    /** The file's size in 32 bits, then its path at the source and at the destination, each after an 8-bit length. */
    START,
    /** An offset in 32 bits, a length in 16, and the bytes. */
    DATA,
    /** The file's modular checksum. */
    END,
    /** Nothing more. */
    CANCEL;

    /**
     * Clears the packer and writes what every file packet starts with, after its descriptor.
     *
     * @param index 0 for the START, and one more for each packet after it
     */
    public Packer begin(Packer to, int index) {
        return to.clear().i8(ordinal()).i32(index);
    }
}
