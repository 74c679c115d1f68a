package org.orrery.replay.play;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.orrery.model.Field;
import org.orrery.model.Type;
import org.orrery.value.Literals;
import org.orrery.value.ValueText;

/**
 * Works out a candidate's settings from the recorded ones, by key. A tape does not say which the assembly gave, so one that
 * has its default is taken to have been left out.
 */
final class CandidateSettings {
    private final Consumer<String> notes;

    CandidateSettings(Consumer<String> notes) {
        this.notes = notes;
    }

    /** It throws an {@link IllegalArgumentException} that names the setting. */
    Map<String, Object> of(Type.Struct was, Map<?, ?> values, Type.Struct now) {
        Map<String, Object> settings = new LinkedHashMap<>();
        for (Field field : now.fields()) {
            Optional<Field> former = was.fields().stream()
                    .filter(other -> other.name().equals(field.name()))
                    .findFirst();
            try {
                settings.put(
                        field.name(),
                        former.isEmpty()
                                ? defaultOf(field)
                                : carried(former.get(), requireNonNull(values.get(field.name())), field));
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException("at the setting " + field.name() + ", " + e.getMessage(), e);
            }
        }
        return settings;
    }

    private Object carried(Field was, Object value, Field now) {
        if (was.defaultText().isPresent()
                && !was.defaultText().equals(now.defaultText())
                && defaultOf(was).equals(value)) {
            Object next = defaultOf(now);
            notes.accept("The setting " + now.name() + " had its default, so it has the candidate's: " + next);
            return next;
        }
        return converted(was.type(), value, now.type());
    }

    private Object converted(Type was, Object value, Type now) {
        if (was instanceof Type.Struct before && now instanceof Type.Struct after) {
            return of(before, (Map<?, ?>) value, after);
        } else if (value instanceof List<?> list && elementOf(now).isPresent()) {
            return checked(
                    now,
                    list.stream()
                            .map(element -> converted(
                                    elementOf(was).orElseThrow(),
                                    element,
                                    elementOf(now).orElseThrow()))
                            .toList());
        }
        return was.equals(now)
                ? value
                : Literals.parse(now, value instanceof Duration ? ValueText.print(was, value) : value.toString());
    }

    private Object defaultOf(Field field) {
        Type type = field.type();
        String text = field.defaultText().orElse("");
        Optional<Type> element = elementOf(type);
        if (type instanceof Type.Struct struct && text.isBlank()) {
            return of(new Type.Struct("", List.of()), Map.of(), struct);
        } else if (element.isPresent()) {
            String entries = text.strip().replaceAll("^\\[|]$", "");
            return checked(
                    type,
                    entries.isBlank()
                            ? List.of()
                            : Arrays.stream(entries.split(",", -1))
                                    .map(entry -> Literals.parse(
                                            element.get(), entry.strip().replaceAll("^(['\"])(.*)\\1$", "$2")))
                                    .toList());
        } else if (field.defaultText().isEmpty()) {
            throw new IllegalArgumentException("the recording has no value and the candidate no default");
        }
        return Literals.parse(type, text);
    }

    private static List<Object> checked(Type type, List<Object> list) {
        if (type instanceof Type.Array array && array.length() != list.size()) {
            throw new IllegalArgumentException(list + " is not " + Literals.describe(type));
        }
        return list;
    }

    private static Optional<Type> elementOf(Type type) {
        if (type instanceof Type.Sequence sequence) {
            return Optional.of(sequence.element());
        }
        return type instanceof Type.Array array ? Optional.of(array.element()) : Optional.empty();
    }
}
