package org.orrery.assembly;

import static java.util.stream.Collectors.joining;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.orrery.model.ComponentDescriptor;
import org.orrery.model.Port;
import org.orrery.model.Type;

/** How a {@link Difference} writes the connectors of a plan, and ids, values and types: each on one line. */
final class Spelling {
    private static final Pattern LINE_BREAKS = Pattern.compile("[\\v\\p{Cc}]+");
    private static final List<Map.Entry<String, Duration>> UNITS = List.of(
            Map.entry("h", Duration.ofHours(1)),
            Map.entry("min", Duration.ofMinutes(1)),
            Map.entry("s", Duration.ofSeconds(1)),
            Map.entry("ms", Duration.ofMillis(1)),
            Map.entry("us", Duration.ofNanos(1000)));

    private final Map<String, ComponentDescriptor> components = new HashMap<>();

    Spelling(Plan plan) {
        plan.instances().forEach(spec -> components.put(spec.name(), spec.component()));
    }

    String output(Endpoint end) {
        return end(end, ComponentDescriptor::outputs);
    }

    String input(Endpoint end) {
        return end(end, ComponentDescriptor::inputs);
    }

    boolean isArrayed(Endpoint end, Function<ComponentDescriptor, List<? extends Port>> side) {
        return end.index() > 0
                || Stream.ofNullable(components.get(end.instance()))
                        .flatMap(component -> side.apply(component).stream())
                        .anyMatch(port -> port.name().equals(end.port()) && port.isArrayed());
    }

    static String id(int id) {
        return "0x%04X".formatted(id);
    }

    /** Much as an assembly would give it. */
    static String value(Object value) {
        if (value instanceof Map<?, ?> map) {
            return map.entrySet().stream()
                    .map(entry -> entry.getKey() + ": " + value(entry.getValue()))
                    .collect(joining(", ", "{", "}"));
        } else if (value instanceof List<?> list) {
            return list.stream().map(Spelling::value).collect(joining(", ", "[", "]"));
        } else if (value instanceof Duration time) {
            return duration(time);
        } else if (value instanceof Double || value instanceof Float) {
            return Double.isInfinite(((Number) value).doubleValue())
                    ? "none"
                    : value.toString().replaceFirst("\\.0$", "");
        }
        return value.equals("") ? "\"\"" : LINE_BREAKS.matcher(value.toString()).replaceAll(" ");
    }

    /** As {@code (Celsius: F32 0..300, Mode: Off|On)}. */
    static String type(Type type) {
        if (type instanceof Type.Struct struct) {
            return struct.fields().stream()
                    .map(field -> field.name() + ": " + type(field.type()))
                    .collect(joining(", ", "(", ")"));
        } else if (type instanceof Type.Int integer) {
            return (integer.signed() ? "I" : "U")
                    + integer.bits()
                    + (integer.equals(Type.Int.of(integer.bits(), integer.signed()))
                            ? ""
                            : " " + integer.min() + ".." + integer.max());
        } else if (type instanceof Type.Real real) {
            return "F" + real.bits() + (real.isRanged() ? " " + bound(real.min()) + ".." + bound(real.max()) : "");
        } else if (type instanceof Type.Choice choice) {
            return String.join("|", choice.literals());
        } else if (type instanceof Type.Text text) {
            return "Text(" + text.maxLength() + ")";
        } else if (type instanceof Type.Blob blob) {
            return "Bytes(" + blob.maxLength() + ")";
        } else if (type instanceof Type.Array array) {
            return "[" + array.length() + " of " + type(array.element()) + "]";
        } else if (type instanceof Type.Sequence sequence) {
            return "[" + type(sequence.element()) + "]";
        }
        return type.getClass().getSimpleName();
    }

    private String end(Endpoint end, Function<ComponentDescriptor, List<? extends Port>> side) {
        return end.instance() + "." + end.port() + (isArrayed(end, side) ? "[" + end.index() + "]" : "");
    }

    private static String bound(double limit) {
        return Double.isInfinite(limit) ? "" : value(limit);
    }

    private static String duration(Duration time) {
        if (time.isZero()) {
            return "0 s";
        }
        return UNITS.stream()
                .filter(unit -> unit.getValue()
                        .multipliedBy(time.dividedBy(unit.getValue()))
                        .equals(time))
                .map(unit -> time.dividedBy(unit.getValue()) + " " + unit.getKey())
                .findFirst()
                .orElseGet(() -> time.toNanos() + " ns");
    }
}
