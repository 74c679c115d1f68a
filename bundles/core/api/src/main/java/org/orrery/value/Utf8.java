package org.orrery.value;

import org.orrery.packed.Bytes;

/** Reads UTF-8 where it lies. */
final class Utf8 {
    private static final int[] SMALLEST_OF_SIZE = {0, 0, 0x80, 0x800, 0x10000};

    private Utf8() {}

    static boolean isValid(Bytes text) {
        for (int at = 0; at < text.length(); at += sizeOf(text.u8(at))) {
            if (codePointAt(text, at) < 0) {
                return false;
            }
        }
        return true;
    }

    /** How many bytes the character that starts with this one has. */
    static int sizeOf(int lead) {
        return lead < 0xC0 ? 1 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
    }

    static boolean continues(int octet) {
        return (octet & 0xC0) == 0x80;
    }

    /** The character that starts here, or -1 if the bytes are not one. */
    static int codePointAt(Bytes text, int at) {
        int lead = text.u8(at);
        int size = sizeOf(lead);
        if (size == 1) {
            return lead < 0x80 ? lead : -1;
        }
        int code = lead & (0xFF >> size);
        for (int i = at + 1; i < at + size; i++) {
            if (i >= text.length() || !continues(text.u8(i))) {
                return -1;
            }
            code = code << 6 | (text.u8(i) & 0x3F);
        }
        boolean surrogate = code >= Character.MIN_SURROGATE && code <= Character.MAX_SURROGATE;
        return code < SMALLEST_OF_SIZE[size] || code > Character.MAX_CODE_POINT || surrogate ? -1 : code;
    }
}
