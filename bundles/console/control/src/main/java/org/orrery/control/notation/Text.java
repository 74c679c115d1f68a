package org.orrery.control.notation;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import org.orrery.launch.Simulation;
import org.orrery.model.Type;
import org.orrery.packed.SysTime;
import org.orrery.value.Printer;
import org.orrery.value.Values;

/** Times and values, spelt as the event log spells them. */
public final class Text {
    private Text() {}

    public static String time(long time) {
        StringBuilder text = new StringBuilder();
        Printer.time(time, text);
        return text.toString();
    }

    /** Whether {@link #plain} gives a number. NaN and the infinities are words. */
    public static boolean isNumber(Object value) {
        return value instanceof Duration || (value instanceof Number number && Double.isFinite(number.doubleValue()));
    }

    /** A decoded value that has no parts, as a program is to read it: a length of time is its seconds. */
    public static String plain(Object value) {
        if (value instanceof Duration span) {
            return BigDecimal.valueOf(span.toNanos(), 9).stripTrailingZeros().toPlainString();
        }
        return value instanceof Instant instant ? time(SysTime.fromInstant(instant)) : value.toString();
    }

    public static String clock(Simulation simulation) {
        String pace = simulation.pace().stream()
                .mapToObj(
                        ratio -> BigDecimal.valueOf(ratio).stripTrailingZeros().toPlainString() + "x real time")
                .findFirst()
                .orElse("the pace of its program");
        return "Simulated with seed " + simulation.seed() + ": "
                + Text.plain(Duration.ofMillis(simulation.elapsed().toMillis())) + " s from the start, "
                + (simulation.isPaused() ? "paused." : "running at " + pace + ".");
    }

    public static String value(Type type, Object value) {
        StringBuilder text = new StringBuilder();
        new Printer().value(type, Values.encode(type, value), text);
        return text.toString();
    }
}
