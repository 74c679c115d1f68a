package org.orrery.packed;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A window onto bytes that someone else owns.
 *
 * <p>A handler may read a {@code Bytes} argument only until it returns: the owner then points the same object at other
 * bytes, which is how messages travel without allocation. Use {@link #copy()} or {@link #copyTo} to keep them.
 */
public final class Bytes {
    private static final byte[] NONE = {};

    byte[] array = NONE;
    int offset;
    private int length;

    /** An empty window, to be pointed somewhere with {@link #wrap}. */
    public Bytes() {}

    /** A window onto all of an array, which is not copied. */
    public static Bytes of(byte... array) {
        return new Bytes().wrap(array, 0, array.length);
    }

    public static Bytes ofHex(String hex) {
        return of(HexFormat.of().parseHex(hex));
    }

    /** Moves the window. Only its owner does this. */
    public Bytes wrap(byte[] array, int offset, int length) {
        Objects.checkFromIndexSize(offset, length, array.length);
        this.array = array;
        this.offset = offset;
        this.length = length;
        return this;
    }

    /** Moves the window onto a part of another. */
    public Bytes wrap(Bytes other, int from, int length) {
        Objects.checkFromIndexSize(from, length, other.length);
        return wrap(other.array, other.offset + from, length);
    }

    public int length() {
        return length;
    }

    public int u8(int index) {
        return array[offset + Objects.checkIndex(index, length)] & 0xFF;
    }

    public int u16(int index) {
        return u8(index) << 8 | u8(index + 1);
    }

    public void copyTo(byte[] target, int at) {
        System.arraycopy(array, offset, target, at, length);
    }

    public byte[] toArray() {
        return Arrays.copyOfRange(array, offset, offset + length);
    }

    /** The same bytes in storage of their own. */
    public Bytes copy() {
        return of(toArray());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Bytes that
                && Arrays.equals(array, offset, offset + length, that.array, that.offset, that.offset + that.length);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(toArray());
    }

    /** The bytes in lower-case hexadecimal. */
    @Override
    public String toString() {
        return HexFormat.of().formatHex(array, offset, offset + length);
    }
}
