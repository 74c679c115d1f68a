package org.orrery.dictionary;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.orrery.assembly.Plan;

/**
 * The settings of an instance, or one record among them. Asking for a key or a type that the component does not declare is
 * a fault of the caller's.
 *
 * @param name of the instance
 * @param type the simple name of its component
 */
public record Configured(String name, String type, Map<?, ?> settings) {
    public static List<Configured> ofType(Plan plan, String type) {
        return all(plan).filter(instance -> instance.type.equals(type)).toList();
    }

    /** Every instance, in the order of set-up. */
    public static Stream<Configured> all(Plan plan) {
        return plan.instances().stream()
                .map(spec -> new Configured(spec.name(), spec.component().name(), spec.settings()));
    }

    /** A string, or the literal of an enum. */
    public String text(String key) {
        return (String) value(key);
    }

    public int number(String key) {
        return ((Number) value(key)).intValue();
    }

    public boolean flag(String key) {
        return (Boolean) value(key);
    }

    public Duration span(String key) {
        return (Duration) value(key);
    }

    public List<String> texts(String key) {
        return ((List<?>) value(key)).stream().map(String.class::cast).toList();
    }

    public List<Configured> records(String key) {
        return ((List<?>) value(key))
                .stream()
                        .map(item -> new Configured(name, type, (Map<?, ?>) item))
                        .toList();
    }

    private Object value(String key) {
        return requireNonNull(settings.get(key), () -> type + " has no setting " + key);
    }
}
