package org.orrery.runtime.buffer;

/** The layout of a handle: 16 bits for the pool, counted from 1, then 16 for the slot and 32 for the slot's generation. */
final class Handles {
    private Handles() {}

    static long of(int pool, int slot, int generation) {
        return (long) pool << 48 | (long) slot << 32 | Integer.toUnsignedLong(generation);
    }

    static int pool(long handle) {
        return (int) (handle >>> 48);
    }

    static int slot(long handle) {
        return (int) (handle >>> 32) & 0xFFFF;
    }

    static int generation(long handle) {
        return (int) handle;
    }

    static String describe(long handle) {
        return "buffer handle 0x" + Long.toHexString(handle);
    }
}
