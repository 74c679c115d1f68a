package org.orrery.value;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.orrery.model.Field;
import org.orrery.model.Names;
import org.orrery.model.Type;
import org.orrery.packed.Bytes;
import org.orrery.packed.PackingException;
import org.orrery.packed.SysTime;

/** Reads values as people type them, in an assembly or on a command line. */
public final class Literals {
    private static final Pattern INTEGER = Pattern.compile("([-+]?)(?:0[xX](\\p{XDigit}{1,32})|(\\d{1,40})(?:\\.0*)?)");
    private static final Pattern DECIMAL = Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d+)([eE][-+]?\\d+)?");
    private static final Pattern HEX = Pattern.compile("(?:0[xX])?(\\p{XDigit}*)");

    private Literals() {}

    /**
     * Reads a value of any type but an array, record or list, and checks its range.
     *
     * @throws IllegalArgumentException with a message such as {@code 90 is not a number from -40 to 85}
     */
    public static Object parse(Type type, String text) {
        return read(type, type instanceof Type.Text ? text : text.strip())
                .orElseThrow(() -> new IllegalArgumentException((text.isBlank() ? "an empty value" : text) + " is not "
                        + describe(type) + hiddenBound(type, text.strip())));
    }

    /** What may be typed for a type: {@code a whole number from 0 to 999}. */
    public static String describe(Type type) {
        if (type instanceof Type.Int integer) {
            return "a whole number from " + integer.min() + " to " + largest(integer);
        } else if (type instanceof Type.Real real) {
            return "a number" + range(real);
        } else if (type instanceof Type.Bool) {
            return "true or false";
        } else if (type instanceof Type.Choice choice) {
            return "one of " + String.join(", ", choice.literals());
        } else if (type instanceof Type.Text text) {
            return "a text of at most " + text.maxLength() + " bytes";
        } else if (type instanceof Type.Blob blob) {
            return "at most " + blob.maxLength() + " bytes in hexadecimal";
        } else if (type instanceof Type.Timestamp) {
            return "a time from 1980 to 2116, such as 2030-01-31T12:00:00Z";
        } else if (type instanceof Type.Interval) {
            return "a length of time, such as 250 ms or 2 s";
        } else if (type instanceof Type.Frequency) {
            return "a frequency or period above zero, such as 100 Hz or 10 ms";
        } else if (type instanceof Type.Array array) {
            return "a list of " + array.length() + ", each " + describe(array.element());
        } else if (type instanceof Type.Sequence sequence) {
            return "a list, each " + describe(sequence.element());
        }
        return ((Type.Struct) type)
                .fields().stream().map(Field::name).collect(Collectors.joining(", ", "a map with the keys ", ""));
    }

    /** The limit that a description leaves out, if that is what a value of the right form has passed. */
    private static String hiddenBound(Type type, String text) {
        if (type instanceof Type.Real real
                && range(real).isEmpty()
                && DECIMAL.matcher(text).matches()) {
            return " that fits in " + real.bits() + " bits";
        }
        boolean tooLong = type instanceof Type.Interval
                && Quantities.duration(text.replaceFirst("^\\d{5,}(\\.\\d*)?", "1"))
                        .isPresent();
        return tooLong ? ", of at most 136 years" : "";
    }

    private static Optional<?> read(Type type, String text) {
        if (type instanceof Type.Int integer) {
            return integer(integer, text);
        } else if (type instanceof Type.Real real) {
            return real(real, text);
        } else if (type instanceof Type.Bool) {
            return switch (text.toLowerCase(Locale.ROOT)) {
                case "true", "yes", "on", "1" -> Optional.of(true);
                case "false", "no", "off", "0" -> Optional.of(false);
                default -> Optional.empty();
            };
        } else if (type instanceof Type.Choice choice) {
            return choice.literals().stream()
                    .filter(literal -> Names.match(literal, text))
                    .findFirst();
        } else if (type instanceof Type.Text bounded) {
            return Optional.of(text).filter(it -> it.getBytes(StandardCharsets.UTF_8).length <= bounded.maxLength());
        } else if (type instanceof Type.Blob blob) {
            Matcher hex = HEX.matcher(text);
            boolean fits = hex.matches()
                    && hex.group(1).length() % 2 == 0
                    && hex.group(1).length() / 2 <= blob.maxLength();
            return fits ? Optional.of(Bytes.ofHex(hex.group(1))) : Optional.empty();
        } else if (type instanceof Type.Timestamp) {
            return instant(text);
        } else if (type instanceof Type.Interval) {
            return Quantities.duration(text).filter(span -> span.toSeconds() <= 0xFFFF_FFFFL);
        } else if (type instanceof Type.Frequency) {
            return Quantities.rate(text);
        }
        return Optional.empty();
    }

    private static Optional<Number> integer(Type.Int type, String text) {
        Matcher digits = INTEGER.matcher(text);
        if (!digits.matches()) {
            return Optional.empty();
        }
        BigInteger value = digits.group(2) != null
                ? new BigInteger(digits.group(1) + digits.group(2), 16)
                : new BigInteger(digits.group(1) + digits.group(3));
        if (value.compareTo(BigInteger.valueOf(type.min())) < 0 || value.compareTo(largest(type)) > 0) {
            return Optional.empty();
        }
        return Optional.of(value.bitLength() < Long.SIZE ? Long.valueOf(value.longValue()) : value);
    }

    private static Optional<Number> real(Type.Real type, String text) {
        if (!DECIMAL.matcher(text).matches()) {
            return Optional.empty();
        }
        Optional<Number> value =
                type.bits() == 32 ? Optional.of(Float.valueOf(text)) : Optional.of(Double.valueOf(text));
        return value.filter(it -> Double.isFinite(it.doubleValue()) && type.allows(it.doubleValue()));
    }

    private static Optional<Instant> instant(String text) {
        try {
            return Optional.of(SysTime.toInstant(
                    SysTime.fromInstant(OffsetDateTime.parse(text).toInstant())));
        } catch (DateTimeParseException | PackingException notATime) {
            return Optional.empty();
        }
    }

    private static BigInteger largest(Type.Int type) {
        return type.allows(-1) && !type.signed()
                ? BigInteger.ONE.shiftLeft(64).subtract(BigInteger.ONE)
                : BigInteger.valueOf(type.max());
    }

    private static String range(Type.Real type) {
        if (Double.isFinite(type.min())) {
            return Double.isFinite(type.max())
                    ? " from " + plain(type.min()) + " to " + plain(type.max())
                    : " of at least " + plain(type.min());
        }
        return Double.isFinite(type.max()) ? " of at most " + plain(type.max()) : "";
    }

    private static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
}
