package org.orrery.glue;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.orrery.model.Names;

/** Turns checked settings, held as their {@link org.orrery.model.Type}s say, into the fields of a settings record. */
public final class SettingValues {
    private SettingValues() {}

    public static Object field(Object struct, String key) {
        return requireNonNull(((Map<?, ?>) struct).get(key), () -> "the setting " + key + " is missing");
    }

    public static <E extends Enum<E>> E literal(Object value, E[] constants) {
        return Arrays.stream(constants)
                .filter(constant -> Names.match(constant.name(), (String) value))
                .findFirst()
                .orElseThrow();
    }

    public static <T> List<T> list(Object value, Function<Object, T> element) {
        return ((List<?>) value).stream().map(element).toList();
    }
}
