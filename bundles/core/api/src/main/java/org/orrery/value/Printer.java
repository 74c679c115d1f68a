package org.orrery.value;

import java.time.LocalDate;
import java.util.List;
import org.orrery.model.Field;
import org.orrery.model.Type;
import org.orrery.packed.Bytes;
import org.orrery.packed.SysTime;
import org.orrery.packed.Unpacker;

/**
 * Prints packed values as text, into a builder that the caller keeps. It does not allocate, and one thread uses it at a
 * time. Control characters in strings are printed as spaces, so one event is always one line.
 */
public final class Printer {
    private static final int DAYS_IN_FOUR_YEARS = 4 * 365 + 1;
    private static final long DAY_OF_1976_03_01 = LocalDate.of(1976, 3, 1).toEpochDay();
    private static final long DAY_OF_2100_03_01 = LocalDate.of(2100, 3, 1).toEpochDay();

    private final Unpacker in = new Unpacker();

    /**
     * Appends the text of an event.
     *
     * @throws org.orrery.packed.PackingException if the parameters are too short for the format
     */
    public void event(Format format, Bytes parameters, StringBuilder out) {
        in.reset(parameters);
        int count = format.styles().size();
        for (int i = 0; i < count; i++) {
            out.append(format.texts().get(i));
            print(format.parameters().fields().get(i).type(), format.styles().get(i), out);
        }
        out.append(format.texts().get(count));
    }

    /** Appends one value. */
    public void value(Type type, Bytes value, StringBuilder out) {
        in.reset(value);
        print(type, Format.PLAIN, out);
    }

    /** Appends a {@code Sys_Time} in UTC, to the microsecond: {@code 2030-01-31T12:00:00.000000Z}. */
    public static void time(long time, StringBuilder out) {
        long seconds = SysTime.unixSeconds(time);
        long epochDay = seconds / 86_400;
        // Years are counted from March, so that a leap day ends one. 2100 is the only year in range to go without.
        long days = epochDay - DAY_OF_1976_03_01 + (epochDay >= DAY_OF_2100_03_01 ? 1 : 0);
        long years = (4 * days + 3) / DAYS_IN_FOUR_YEARS;
        long dayOfYear = days - years * DAYS_IN_FOUR_YEARS / 4;
        long monthsFromMarch = (5 * dayOfYear + 2) / 153;
        out.append(1976 + years + monthsFromMarch / 10).append('-');
        padded((monthsFromMarch + 2) % 12 + 1, 2, out).append('-');
        padded(dayOfYear - (153 * monthsFromMarch + 2) / 5 + 1, 2, out).append('T');
        padded(seconds / 3_600 % 24, 2, out).append(':');
        padded(seconds / 60 % 60, 2, out).append(':');
        padded(seconds % 60, 2, out).append('.');
        padded(SysTime.nanoOfSecond(time) / 1_000, 6, out).append('Z');
    }

    private void print(Type type, int style, StringBuilder out) {
        if (type instanceof Type.Int integer) {
            integer(integer, style, out);
        } else if (type instanceof Type.Real real && style != Format.PLAIN) {
            fixed(real.bits() == 32 ? in.f32() : in.f64(), style, out);
        } else if (type instanceof Type.Real real && real.bits() == 32) {
            out.append(in.f32());
        } else if (type instanceof Type.Real) {
            out.append(in.f64());
        } else if (type instanceof Type.Bool) {
            out.append(in.u8() != 0);
        } else if (type instanceof Type.Choice choice) {
            choice(choice.literals(), in.u8(), out);
        } else if (type instanceof Type.Text) {
            text(in.raw(in.u16()), out);
        } else if (type instanceof Type.Blob blob) {
            Bytes bytes = in.bytes(blob.maxLength());
            for (int i = 0; i < bytes.length(); i++) {
                hex(bytes.u8(i), 8, out);
            }
        } else if (type instanceof Type.Timestamp) {
            time(in.i64(), out);
        } else if (type instanceof Type.Interval) {
            double seconds = in.u32() + SysTime.toSeconds(in.u32());
            fixed(seconds, style == Format.PLAIN ? 6 : style, out);
            out.append(" s");
        } else if (type instanceof Type.Array array) {
            out.append('[');
            for (int i = 0; i < array.length(); i++) {
                print(array.element(), style, out.append(i == 0 ? "" : ", "));
            }
            out.append(']');
        } else if (type instanceof Type.Struct struct) {
            out.append('{');
            for (int i = 0; i < struct.fields().size(); i++) {
                Field field = struct.fields().get(i);
                print(
                        field.type(),
                        Format.PLAIN,
                        out.append(i == 0 ? "" : ", ").append(field.name()).append(": "));
            }
            out.append('}');
        } else {
            throw Values.notPacked(type);
        }
    }

    private void integer(Type.Int type, int style, StringBuilder out) {
        long value = in.integer(type.bits(), type.signed());
        if (style == Format.HEX) {
            hex(value, type.bits(), out.append("0x"));
        } else if (value < 0 && !type.signed()) {
            long tens = (value >>> 1) / 5;
            out.append(tens).append(value - 10 * tens);
        } else {
            out.append(value);
        }
    }

    private static void choice(List<String> literals, int ordinal, StringBuilder out) {
        if (ordinal < literals.size()) {
            out.append(literals.get(ordinal));
        } else {
            out.append(ordinal);
        }
    }

    private static void text(Bytes text, StringBuilder out) {
        int at = 0;
        while (at < text.length()) {
            int code = Utf8.codePointAt(text, at);
            at += code < 0 ? 1 : Utf8.sizeOf(text.u8(at));
            if (Character.isSupplementaryCodePoint(code)) {
                out.append(Character.highSurrogate(code)).append(Character.lowSurrogate(code));
            } else {
                out.append(code < 0 ? '\uFFFD' : Character.isISOControl(code) ? ' ' : (char) code);
            }
        }
    }

    private static void hex(long value, int bits, StringBuilder out) {
        for (int shift = bits - 4; shift >= 0; shift -= 4) {
            out.append(Character.forDigit((int) (value >> shift & 0xF), 16));
        }
    }

    private static void fixed(double value, int decimals, StringBuilder out) {
        long scale = (long) Math.pow(10, decimals);
        if (!(Math.abs(value) * scale < 1e18)) {
            out.append(value);
            return;
        }
        long scaled = Math.round(Math.abs(value) * scale);
        out.append(value < 0 && scaled > 0 ? "-" : "").append(scaled / scale);
        if (decimals > 0) {
            padded(scaled % scale, decimals, out.append('.'));
        }
    }

    private static StringBuilder padded(long value, int digits, StringBuilder out) {
        for (long power = (long) Math.pow(10, digits - 1); power > 1 && value < power; power /= 10) {
            out.append('0');
        }
        return out.append(value);
    }
}
