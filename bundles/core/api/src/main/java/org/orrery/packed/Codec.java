package org.orrery.packed;

/** Converts between a {@link Packed} record and its bytes. */
public interface Codec<T> {

    /** The most bytes that a value takes. */
    int maxSize();

    void pack(T value, Packer out);

    /**
     * Reads one value.
     *
     * @throws PackingException if the bytes run out or a field is outside its range
     */
    T unpack(Unpacker in);

    default Bytes encode(T value) {
        Packer out = new Packer(maxSize());
        pack(value, out);
        return out.packed();
    }

    /** Reads a value that must take up all of {@code bytes}. */
    default T decode(Bytes bytes) {
        Unpacker in = new Unpacker().reset(bytes);
        T value = unpack(in);
        if (in.remaining() > 0) {
            throw new PackingException(in.remaining() + " of " + bytes.length() + " bytes are left over");
        }
        return value;
    }
}
