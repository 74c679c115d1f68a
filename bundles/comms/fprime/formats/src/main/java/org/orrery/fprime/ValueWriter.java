package org.orrery.fprime;

import org.orrery.model.Type;
import org.orrery.packed.Bytes;
import org.orrery.packed.Packer;
import org.orrery.packed.SysTime;
import org.orrery.packed.Unpacker;

/** Translates a value from Orrery's packing to F Prime's. One thread uses it at a time. */
public final class ValueWriter {
    static final int TRUE = 0xFF;

    private final Unpacker in = new Unpacker();

    /**
     * Appends a value.
     *
     * @return false if the bytes are not of the type, so that the GDS could not decode them. What was appended is then useless
     */
    public boolean write(Type type, Bytes packed, Packer to) {
        in.reset(packed);
        return value(type, to) && in.remaining() == 0;
    }

    private boolean value(Type type, Packer to) {
        boolean good = true;
        if (type instanceof Type.Struct struct) {
            for (int i = 0; good && i < struct.fields().size(); i++) {
                good = value(struct.fields().get(i).type(), to);
            }
        } else if (type instanceof Type.Array array) {
            for (int i = 0; good && i < array.length(); i++) {
                good = value(array.element(), to);
            }
        } else {
            good = in.remaining() >= type.minSize() && leaf(type, in.integer(8 * type.minSize(), false), to);
        }
        return good;
    }

    /** The bits are the whole of a value of fixed size, and the length of any other. */
    private boolean leaf(Type type, long bits, Packer to) {
        if (type instanceof Type.Choice choice && bits >= choice.literals().size()) {
            return false;
        } else if (type instanceof Type.Text || type instanceof Type.Blob) {
            if (bits > Math.min(in.remaining(), type.maxSize() - type.minSize())) {
                return false;
            }
            Bytes content = in.raw((int) bits);
            if (type instanceof Type.Text) {
                ascii(content, to);
            } else {
                hex(content, to);
            }
        } else if (type instanceof Type.Bool) {
            to.i8(bits == 0 ? 0 : TRUE);
        } else if (type instanceof Type.Timestamp) {
            UnixTime.write(to, bits);
        } else if (type instanceof Type.Interval) {
            to.f64(SysTime.seconds(bits) + SysTime.toSeconds(SysTime.subseconds(bits)));
        } else {
            to.integer(8 * type.minSize(), bits);
        }
        return true;
    }

    /**
     * Writes a question mark for each character outside ASCII. The GDS steps over a string by its count of characters, so
     * one of several bytes would cost the whole packet.
     */
    private static void ascii(Bytes text, Packer to) {
        int characters = 0;
        for (int i = 0; i < text.length(); i++) {
            characters += startsCharacter(text, i) ? 1 : 0;
        }
        to.i16(characters);
        for (int i = 0; i < text.length(); i++) {
            if (startsCharacter(text, i)) {
                to.i8(text.u8(i) < 0x80 ? text.u8(i) : '?');
            }
        }
    }

    private static boolean startsCharacter(Bytes text, int index) {
        return (text.u8(index) & 0xC0) != 0x80 || index == 0 || text.u8(index - 1) < 0x80;
    }

    private static void hex(Bytes bytes, Packer to) {
        to.i16(2 * bytes.length());
        for (int i = 0; i < bytes.length(); i++) {
            to.i8(Character.forDigit(bytes.u8(i) >> 4, 16)).i8(Character.forDigit(bytes.u8(i) & 0xF, 16));
        }
    }
}
