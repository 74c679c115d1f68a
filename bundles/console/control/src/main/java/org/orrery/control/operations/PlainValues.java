package org.orrery.control.operations;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.orrery.launch.Reading;
import org.orrery.packed.Bytes;

/** Gives a decoded value the form that a {@link Reading} promises, in which it has only classes of the JDK. */
final class PlainValues {

    private PlainValues() {}

    static Object of(Object decoded) {
        if (decoded instanceof Bytes bytes) {
            return bytes.toArray();
        } else if (decoded instanceof List<?> elements) {
            return elements.stream().map(PlainValues::of).toList();
        } else if (decoded instanceof Map<?, ?> fields) {
            return fields.size() == 1 ? of(fields.values().iterator().next()) : ofFields(fields);
        }
        return decoded;
    }

    static Map<String, Object> ofFields(Map<?, ?> decoded) {
        Map<String, Object> fields = new LinkedHashMap<>();
        decoded.forEach((name, value) -> fields.put(name.toString(), of(value)));
        return Collections.unmodifiableMap(fields);
    }
}
