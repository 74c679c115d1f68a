package org.orrery.packed;

/** Writes packed values into a buffer of its own, without allocating. One thread uses it at a time. */
public final class Packer {
    private static final int[] UTF8_LEAD = {0, 0, 0xC0, 0xE0, 0xF0};

    private final byte[] array;
    private final Bytes packed = new Bytes();
    private int length;

    public Packer(int capacity) {
        array = new byte[capacity];
    }

    public int capacity() {
        return array.length;
    }

    public int length() {
        return length;
    }

    public Packer clear() {
        length = 0;
        return this;
    }

    /** What has been written, until this packer is next used. */
    public Bytes packed() {
        return packed.wrap(array, 0, length);
    }

    /** Writes the low 8 bits. */
    public Packer i8(int value) {
        array[claim(1)] = (byte) value;
        return this;
    }

    /** Writes the low 16 bits. */
    public Packer i16(int value) {
        BigEndian.SHORT.set(array, claim(2), (short) value);
        return this;
    }

    public Packer i32(int value) {
        BigEndian.INT.set(array, claim(4), value);
        return this;
    }

    public Packer i64(long value) {
        BigEndian.LONG.set(array, claim(8), value);
        return this;
    }

    /** Writes the low 8, 16, 32 or 64 bits. */
    public Packer integer(int bits, long value) {
        return switch (bits) {
            case 8 -> i8((int) value);
            case 16 -> i16((int) value);
            case 32 -> i32((int) value);
            case 64 -> i64(value);
            default -> throw new PackingException("there is no " + bits + "-bit integer");
        };
    }

    public Packer f32(float value) {
        return i32(Float.floatToRawIntBits(value));
    }

    public Packer f64(double value) {
        return i64(Double.doubleToRawLongBits(value));
    }

    public Packer bool(boolean value) {
        return i8(value ? 1 : 0);
    }

    /** Writes bytes with no length before them. */
    public Packer raw(Bytes bytes) {
        bytes.copyTo(array, claim(bytes.length()));
        return this;
    }

    /** Writes a length, of one byte if {@code maxLength} is at most 255 and otherwise of two, and then the bytes. */
    public Packer bytes(Bytes bytes, int maxLength) {
        if (bytes.length() > maxLength) {
            throw new PackingException(bytes.length() + " bytes do not fit in " + maxLength);
        }
        return integer(maxLength <= 0xFF ? 8 : 16, bytes.length()).raw(bytes);
    }

    /** Writes a string, which must fit in {@code maxLength} bytes. */
    public Packer string(CharSequence text, int maxLength) {
        if (!utf8(text, maxLength)) {
            throw new PackingException("\"" + text + "\" is longer than " + maxLength + " bytes");
        }
        return this;
    }

    /** Writes as many whole characters of a string as fit in {@code maxLength} bytes. */
    public Packer stringCutToFit(CharSequence text, int maxLength) {
        utf8(text, maxLength);
        return this;
    }

    /** Checks the length of a fixed array before its elements are written. */
    public void expectLength(int actual, int declared) {
        if (actual != declared) {
            throw new PackingException("an array has " + actual + " elements where " + declared + " are declared");
        }
    }

    private boolean utf8(CharSequence text, int maxLength) {
        int prefix = claim(2);
        int start = length;
        int next = 0;
        while (next < text.length()) {
            int code = Character.codePointAt(text, next);
            if (code >= Character.MIN_SURROGATE && code <= Character.MAX_SURROGATE) {
                code = 0xFFFD;
            }
            int size = code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
            if (length - start + size > maxLength) {
                break;
            }
            i8(UTF8_LEAD[size] | code >> 6 * (size - 1));
            for (int shift = 6 * (size - 2); shift >= 0; shift -= 6) {
                i8(0x80 | (code >> shift & 0x3F));
            }
            next += Character.charCount(code);
        }
        BigEndian.SHORT.set(array, prefix, (short) (length - start));
        return next == text.length();
    }

    private int claim(int size) {
        int at = length;
        if (size > array.length - at) {
            throw new PackingException((at + size) + " bytes do not fit in a buffer of " + array.length);
        }
        length = at + size;
        return at;
    }
}
