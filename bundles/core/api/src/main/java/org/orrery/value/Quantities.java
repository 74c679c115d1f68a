package org.orrery.value;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.orrery.component.Rate;

/** Reads lengths of time and rates as people type them: {@code 10ms}, {@code 1.5 s}, {@code 100 Hz}. */
final class Quantities {
    private static final Pattern QUANTITY =
            Pattern.compile("\\+?(\\d{1,15}(?:\\.\\d{0,12})?|\\.\\d{1,12})[\\s\\h]*(\\p{L}+)");
    private static final long SECOND = 1_000_000_000L;

    private Quantities() {}

    static Optional<Duration> duration(String text) {
        Matcher quantity = QUANTITY.matcher(text);
        long unit = quantity.matches() ? nanosIn(quantity.group(2)) : 0;
        if (unit == 0) {
            return Optional.empty();
        }
        return whole(new BigDecimal(quantity.group(1)).multiply(BigDecimal.valueOf(unit)))
                .map(Duration::ofNanos);
    }

    static Optional<Rate> rate(String text) {
        Matcher quantity = QUANTITY.matcher(text);
        if (!quantity.matches()) {
            return Optional.empty();
        }
        String unit = quantity.group(2).toLowerCase(Locale.ROOT);
        if (!unit.equals("hz") && !unit.equals("khz")) {
            return duration(text).filter(period -> !period.isZero()).map(Rate::every);
        }
        BigDecimal hertz = new BigDecimal(quantity.group(1)).movePointRight(unit.equals("khz") ? 3 : 0);
        int decimals = Math.max(0, hertz.stripTrailingZeros().scale());
        return whole(hertz.movePointRight(decimals))
                .filter(cycles -> cycles > 0)
                .flatMap(cycles -> whole(BigDecimal.valueOf(SECOND).movePointRight(decimals))
                        .map(nanos -> new Rate(cycles, nanos)));
    }

    private static Optional<Long> whole(BigDecimal number) {
        BigInteger rounded = number.setScale(0, java.math.RoundingMode.HALF_UP).toBigInteger();
        return rounded.bitLength() < Long.SIZE ? Optional.of(rounded.longValue()) : Optional.empty();
    }

    private static long nanosIn(String unit) {
        return switch (unit.toLowerCase(Locale.ROOT)) {
            case "ns" -> 1;
            case "us", "\u00b5s", "\u03bcs" -> 1_000;
            case "ms" -> 1_000_000;
            case "s", "sec", "second", "seconds" -> SECOND;
            case "min", "minute", "minutes" -> 60 * SECOND;
            case "h", "hour", "hours" -> 3_600 * SECOND;
            case "d", "day", "days" -> 86_400 * SECOND;
            default -> 0;
        };
    }
}
