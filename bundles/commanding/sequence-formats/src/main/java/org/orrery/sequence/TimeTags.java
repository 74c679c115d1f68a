package org.orrery.sequence;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.orrery.packed.PackingException;
import org.orrery.packed.SysTime;

/** Reads the time tags of the text format, and makes those of the binary one. */
final class TimeTags {

    private static final String CLOCK = ":([0-5]?\\d):([0-5]?\\d)(?:\\.(\\d{1,9}))?";
    private static final Pattern RELATIVE = Pattern.compile("(?i)R(\\d{1,5})" + CLOCK);
    private static final Pattern ABSOLUTE =
            Pattern.compile("(?i)A(\\d{4})-(?:(\\d{1,3})|(\\d\\d)-(\\d\\d))T(\\d\\d?)" + CLOCK + "Z?");
    private static final Pattern ATTEMPT = Pattern.compile("(?i)[RA]?[-+]?\\d[-\\d.T]*(:.*)?");

    private TimeTags() {}

    /** Whether a line's first word is meant as a tag. No name has a colon, or only digits after its dot. */
    static boolean isMeant(Word word) {
        return !word.quoted() && ATTEMPT.matcher(word.text()).matches();
    }

    static Start read(String tag) throws Mistake {
        Matcher relative = RELATIVE.matcher(tag);
        if (relative.matches()) {
            return new Start.After(nanos(relative, 1));
        }
        Matcher absolute = ABSOLUTE.matcher(tag);
        if (!absolute.matches()) {
            throw new Mistake(
                    tag + " is not a time tag. Write a delay as R00:01:30.5, and a time as A2030-031T12:00:00.");
        }
        try {
            int year = number(absolute, 1);
            LocalDate day = absolute.group(2) != null
                    ? LocalDate.ofYearDay(year, number(absolute, 2))
                    : LocalDate.of(year, number(absolute, 3), number(absolute, 4));
            return at(day.atTime(LocalTime.ofNanoOfDay(nanos(absolute, 5))).toInstant(ZoneOffset.UTC));
        } catch (DateTimeException e) {
            throw new Mistake(tag + " names a day or an hour that does not exist.");
        }
    }

    static Start at(Instant instant) throws Mistake {
        try {
            return new Start.At(SysTime.fromInstant(instant));
        } catch (PackingException e) {
            throw new Mistake(e.getMessage() + ".");
        }
    }

    private static long nanos(Matcher tag, int hours) {
        String fraction = Objects.requireNonNullElse(tag.group(hours + 3), "");
        return Duration.ofHours(number(tag, hours))
                .plusMinutes(number(tag, hours + 1))
                .plusSeconds(number(tag, hours + 2))
                .plusNanos(Long.parseLong(fraction + "0".repeat(9 - fraction.length())))
                .toNanos();
    }

    private static int number(Matcher tag, int group) {
        return Integer.parseInt(tag.group(group));
    }
}
