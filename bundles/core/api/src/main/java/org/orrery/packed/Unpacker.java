package org.orrery.packed;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads packed values from a window of bytes. Only strings allocate. One thread uses it at a time.
 *
 * <p>Every method throws {@link PackingException} when the bytes run out or hold no such value.
 */
public final class Unpacker {
    private final List<Bytes> windows = new ArrayList<>();
    private int windowsInUse;
    private byte[] array = {};
    private int position;
    private int limit;

    /** Starts again on other bytes. The windows that were handed out are now reused. */
    public Unpacker reset(Bytes bytes) {
        array = bytes.array;
        position = bytes.offset;
        limit = position + bytes.length();
        windowsInUse = 0;
        return this;
    }

    public int remaining() {
        return limit - position;
    }

    public void skip(int size) {
        take(size);
    }

    public byte i8() {
        return array[take(1)];
    }

    public int u8() {
        return i8() & 0xFF;
    }

    public short i16() {
        return (short) BigEndian.SHORT.get(array, take(2));
    }

    public int u16() {
        return i16() & 0xFFFF;
    }

    public int i32() {
        return (int) BigEndian.INT.get(array, take(4));
    }

    public long u32() {
        return i32() & 0xFFFF_FFFFL;
    }

    public long i64() {
        return (long) BigEndian.LONG.get(array, take(8));
    }

    /** Reads an integer of 8, 16, 32 or 64 bits. */
    public long integer(int bits, boolean signed) {
        return switch (bits) {
            case 8 -> signed ? i8() : u8();
            case 16 -> signed ? i16() : u16();
            case 32 -> signed ? i32() : u32();
            case 64 -> i64();
            default -> throw new PackingException("there is no " + bits + "-bit integer");
        };
    }

    /** Reads an integer that must lie in a range. For an unsigned one, {@code Long.MAX_VALUE} is no upper limit. */
    public long integer(int bits, boolean signed, long min, long max) {
        long value = integer(bits, signed);
        if (!signed && value < 0 ? max != Long.MAX_VALUE : value < min || value > max) {
            String text = signed ? Long.toString(value) : Long.toUnsignedString(value);
            throw new PackingException(text + " is outside " + min + " to " + max);
        }
        return value;
    }

    public float f32() {
        return Float.intBitsToFloat(i32());
    }

    public double f64() {
        return Double.longBitsToDouble(i64());
    }

    /** Reads a float of 32 or 64 bits that must lie in a range, whose limits are rounded as its values are. */
    public double floating(int bits, double min, double max) {
        double value = bits == 32 ? f32() : f64();
        if (!(bits == 32 ? value >= (float) min && value <= (float) max : value >= min && value <= max)) {
            throw new PackingException(value + " is outside " + min + " to " + max);
        }
        return value;
    }

    public boolean bool() {
        return integer(8, false, 0, 1) == 1;
    }

    /** Reads the ordinal of one of these constants. */
    public <E> E oneOf(E[] constants) {
        return constants[(int) integer(8, false, 0, constants.length - 1)];
    }

    public String string(int maxLength) {
        int length = (int) integer(16, false, 0, maxLength);
        return new String(array, take(length), length, StandardCharsets.UTF_8);
    }

    /** Reads what {@link Packer#bytes} wrote. The window holds until the next {@link #reset}. */
    public Bytes bytes(int maxLength) {
        return raw((int) integer(maxLength <= 0xFF ? 8 : 16, false, 0, maxLength));
    }

    /** Reads bytes that have no length before them. The window holds until the next {@link #reset}. */
    public Bytes raw(int length) {
        if (windowsInUse == windows.size()) {
            windows.add(new Bytes());
        }
        return windows.get(windowsInUse++).wrap(array, take(length), length);
    }

    private int take(int size) {
        if (size < 0 || size > remaining()) {
            throw new PackingException("a field of " + size + " bytes was expected, and " + remaining() + " are left");
        }
        int at = position;
        position = at + size;
        return at;
    }
}
