package org.orrery.value;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.orrery.model.Field;
import org.orrery.model.Type;
import org.orrery.packed.Bytes;
import org.orrery.packed.Packer;
import org.orrery.packed.PackingException;
import org.orrery.packed.SysTime;
import org.orrery.packed.Unpacker;

/** Packs and unpacks values that are held as objects, of the classes that each {@link Type} names. This allocates. */
public final class Values {
    private Values() {}

    /** Packs a value that {@link Literals#parse} or {@link #decode} gave for the same type. */
    public static Bytes encode(Type type, Object value) {
        Packer out = new Packer(type.maxSize());
        pack(type, value, out);
        return out.packed();
    }

    /**
     * Unpacks a value that takes up all of {@code bytes}. Numbers outside their range and unknown enum values are kept, as
     * whoever reads telemetry wants to see them.
     *
     * @throws PackingException if the bytes are too few or too many
     */
    public static Object decode(Type type, Bytes bytes) {
        Unpacker in = new Unpacker().reset(bytes);
        Object value = unpack(type, in);
        if (in.remaining() > 0) {
            throw new PackingException(in.remaining() + " of " + bytes.length() + " bytes are left over");
        }
        return value;
    }

    private static void pack(Type type, Object value, Packer out) {
        if (type instanceof Type.Int integer) {
            out.integer(integer.bits(), ((Number) value).longValue());
        } else if (type instanceof Type.Real real && real.bits() == 32) {
            out.f32(((Number) value).floatValue());
        } else if (type instanceof Type.Real) {
            out.f64(((Number) value).doubleValue());
        } else if (type instanceof Type.Bool) {
            out.bool((Boolean) value);
        } else if (type instanceof Type.Choice choice) {
            int ordinal = choice.literals().indexOf((String) value);
            out.i8(ordinal >= 0 ? ordinal : Integer.parseInt((String) value));
        } else if (type instanceof Type.Text text) {
            out.string((String) value, text.maxLength());
        } else if (type instanceof Type.Blob blob) {
            out.bytes((Bytes) value, blob.maxLength());
        } else if (type instanceof Type.Timestamp) {
            out.i64(SysTime.fromInstant((Instant) value));
        } else if (type instanceof Type.Interval) {
            out.i64(SysTime.fromNanos(((Duration) value).toNanos()));
        } else if (type instanceof Type.Array array) {
            out.expectLength(((List<?>) value).size(), array.length());
            ((List<?>) value).forEach(element -> pack(array.element(), element, out));
        } else if (type instanceof Type.Struct struct) {
            for (Field field : struct.fields()) {
                pack(field.type(), requireNonNull(((Map<?, ?>) value).get(field.name()), field.name()), out);
            }
        } else {
            throw notPacked(type);
        }
    }

    private static Object unpack(Type type, Unpacker in) {
        if (type instanceof Type.Int integer) {
            long value = in.integer(integer.bits(), integer.signed());
            return value < 0 && !integer.signed() ? new BigInteger(Long.toUnsignedString(value)) : Long.valueOf(value);
        } else if (type instanceof Type.Real real && real.bits() == 32) {
            return in.f32();
        } else if (type instanceof Type.Real) {
            return in.f64();
        } else if (type instanceof Type.Bool) {
            return in.u8() != 0;
        } else if (type instanceof Type.Choice choice) {
            int ordinal = in.u8();
            return ordinal < choice.literals().size() ? choice.literals().get(ordinal) : Integer.toString(ordinal);
        } else if (type instanceof Type.Text text) {
            return in.string(text.maxLength());
        } else if (type instanceof Type.Blob blob) {
            return in.bytes(blob.maxLength()).copy();
        } else if (type instanceof Type.Timestamp) {
            return SysTime.toInstant(in.i64());
        } else if (type instanceof Type.Interval) {
            long span = in.i64();
            return Duration.ofSeconds(SysTime.seconds(span), SysTime.toNanos(SysTime.subseconds(span)));
        } else if (type instanceof Type.Array array) {
            List<Object> elements = new ArrayList<>();
            for (int i = 0; i < array.length(); i++) {
                elements.add(unpack(array.element(), in));
            }
            return elements;
        } else if (type instanceof Type.Struct struct) {
            Map<String, Object> fields = new LinkedHashMap<>();
            struct.fields().forEach(field -> fields.put(field.name(), unpack(field.type(), in)));
            return fields;
        }
        throw notPacked(type);
    }

    static PackingException notPacked(Type type) {
        return new PackingException(type + " is a type for settings, and cannot be packed");
    }
}
