package org.orrery.fprime;

import org.orrery.model.Type;
import org.orrery.packed.Bytes;
import org.orrery.packed.Packer;
import org.orrery.packed.SysTime;
import org.orrery.packed.Unpacker;

/**
 * Translates a command's arguments from F Prime's packing to Orrery's. Ranges are left to the command's target. One thread
 * uses it at a time.
 */
public final class ValueReader {
    private static final double SPAN_LIMIT_SECONDS = 0x1p32;

    /** How a translation went. A fault of form outranks one of value. */
    public enum Outcome {
        TRANSLATED,
        /** F Prime could not deserialise them: too few or too many bytes, a long string, no such boolean or literal. */
        MALFORMED,
        /** They are well formed, but a time, a span or some hexadecimal text has no counterpart. */
        INVALID
    }

    private final Unpacker in = new Unpacker();
    private boolean valid;

    /** Appends at most the type's {@code maxSize}. What was appended is useless unless it is translated. */
    public Outcome read(Type type, Bytes wire, Packer to) {
        in.reset(wire);
        valid = true;
        if (!value(type, to) || in.remaining() > 0) {
            return Outcome.MALFORMED;
        }
        return valid ? Outcome.TRANSLATED : Outcome.INVALID;
    }

    private boolean value(Type type, Packer to) {
        boolean formed = true;
        if (type instanceof Type.Struct struct) {
            for (int i = 0; formed && i < struct.fields().size(); i++) {
                formed = value(struct.fields().get(i).type(), to);
            }
        } else if (type instanceof Type.Array array) {
            for (int i = 0; formed && i < array.length(); i++) {
                formed = value(array.element(), to);
            }
        } else {
            int size = type instanceof Type.Blob ? Short.BYTES : type.minSize();
            formed = in.remaining() >= size && leaf(type, in.integer(8 * size, false), to);
        }
        return formed;
    }

    /** The bits are the whole of a value of fixed size, and the length of a string. */
    private boolean leaf(Type type, long bits, Packer to) {
        if (type instanceof Type.Bool) {
            to.bool(bits != 0);
            return bits == 0 || bits == ValueWriter.TRUE;
        } else if (type instanceof Type.Text text) {
            if (bits > Math.min(in.remaining(), text.maxLength())) {
                return false;
            }
            to.i16((int) bits).raw(in.raw((int) bits));
        } else if (type instanceof Type.Blob blob) {
            if (bits > Math.min(in.remaining(), 2 * blob.maxLength())) {
                return false;
            }
            bytes(blob, in.raw((int) bits), to);
        } else if (type instanceof Type.Timestamp) {
            time(bits >>> 32, bits & 0xFFFF_FFFFL, to);
        } else if (type instanceof Type.Interval) {
            span(Double.longBitsToDouble(bits), to);
        } else {
            to.integer(8 * type.minSize(), bits);
        }
        return !(type instanceof Type.Choice choice) || bits < choice.literals().size();
    }

    private void bytes(Type.Blob type, Bytes hex, Packer to) {
        valid &= hex.length() % 2 == 0;
        to.integer(8 * type.minSize(), hex.length() / 2);
        for (int i = 0; i + 1 < hex.length(); i += 2) {
            int high = Character.digit(hex.u8(i), 16);
            int low = Character.digit(hex.u8(i + 1), 16);
            valid &= high >= 0 && low >= 0;
            to.i8(high << 4 | low);
        }
    }

    private void time(long seconds, long micros, Packer to) {
        if (UnixTime.isSysTime(seconds, micros)) {
            to.i64(UnixTime.toSysTime(seconds, micros));
        } else {
            valid = false;
        }
    }

    private void span(double seconds, Packer to) {
        valid &= seconds >= 0 && seconds < SPAN_LIMIT_SECONDS;
        long whole = (long) seconds;
        to.i64(SysTime.of(whole, 0) + Math.round((seconds - whole) * SysTime.SECOND));
    }
}
