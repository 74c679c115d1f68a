package org.orrery.launch;

import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.Map;

/**
 * An event that the logger has taken. A later release may add fields.
 *
 * @param name in full, such as {@code thermostat.Set_Point_Changed}. For an event that the dictionary lacks, its id in
 *     hexadecimal, and then its severity is {@code WARNING_LO}
 * @param arguments by name and in order, each held as the value of a {@link Reading} is
 * @param json its line in {@code orrery events --json}, without the line end
 */
public record SystemEvent(
        String name, Instant time, Severity severity, String text, Map<String, Object> arguments, String json) {
    private static final DateTimeFormatter TIME =
            new DateTimeFormatterBuilder().appendInstant(6).toFormatter();

    /** How much an event matters, the gravest first. These are the severities with which components declare events. */
    public enum Severity {
        FATAL,
        WARNING_HI,
        WARNING_LO,
        COMMAND,
        ACTIVITY_HI,
        ACTIVITY_LO,
        DIAGNOSTIC
    }

    /** Its line in {@code orrery events}. */
    @Override
    public String toString() {
        return "%s %-11s %s %s".formatted(TIME.format(time), severity, name, text);
    }
}
