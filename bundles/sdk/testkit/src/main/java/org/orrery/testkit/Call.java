package org.orrery.testkit;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.orrery.model.Definition;
import org.orrery.model.Dictionary;
import org.orrery.model.Entry;
import org.orrery.model.Role;
import org.orrery.model.Section;
import org.orrery.packed.Bytes;
import org.orrery.packed.SysTime;
import org.orrery.value.Printer;

/**
 * One call on an output.
 *
 * @param arguments copies that nobody else can change, with arrays as lists
 */
record Call(Tap tap, List<Object> arguments) {
    /** Stands for a time stamp that is not compared. */
    static final Object ANY_TIME = "any time";

    static Call of(Tap tap, Object @Nullable [] arguments) {
        return new Call(
                tap,
                arguments == null
                        ? List.of()
                        : Arrays.stream(arguments).map(Call::frozen).toList());
    }

    boolean isMetBy(Call actual) {
        return tap.isOnSameOutputAs(actual.tap)
                && IntStream.range(0, arguments.size())
                        .allMatch(i -> ANY_TIME.equals(arguments.get(i))
                                || Objects.equals(arguments.get(i), actual.arguments.get(i)));
    }

    boolean writesAParameter(Dictionary dictionary) {
        return tap.definition().role() == Role.TELEMETRY
                && dictionary.parameters().stream()
                        .anyMatch(parameter -> arguments.get(1).equals(parameter.channelId()));
    }

    String describe(Dictionary dictionary) {
        Role role = tap.definition().role();
        if (role != Role.EVENTS && role != Role.TELEMETRY) {
            return tap.label() + arguments;
        }
        Section<? extends Definition> section = role == Role.EVENTS ? dictionary.events() : dictionary.channels();
        Entry<? extends Definition> entry =
                section.byId((Integer) arguments.get(1)).orElseThrow();
        StringBuilder text =
                new StringBuilder(entry.name().substring(entry.name().indexOf('.') + 1)).append(' ');
        new Printer().value(entry.definition().type(), (Bytes) arguments.get(2), text);
        return text + (arguments.get(0) instanceof Long time ? " at " + SysTime.toSeconds(time) + " s" : "");
    }

    private static Object frozen(Object argument) {
        if (argument instanceof Bytes bytes) {
            return bytes.copy();
        } else if (argument != null && argument.getClass().isArray()) {
            return IntStream.range(0, java.lang.reflect.Array.getLength(argument))
                    .mapToObj(i -> frozen(java.lang.reflect.Array.get(argument, i)))
                    .toList();
        }
        return argument;
    }
}
