package org.orrery.http.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.orrery.model.Type;
import org.orrery.value.Literals;

/** The parameters of a request. */
public final class Query {

    private final Map<String, String> values;

    private Query(Map<String, String> values) {
        this.values = values;
    }

    static Query parse(String raw, List<String> known) throws Rejection {
        Map<String, String> values = new HashMap<>();
        for (String pair : raw.split("&", -1)) {
            if (pair.isEmpty()) {
                continue;
            }
            String[] parts = pair.split("=", 2);
            String name = URLDecoder.decode(parts[0], UTF_8);
            if (!known.contains(name)) {
                throw malformed(name + " is not a parameter of this route. It takes "
                        + (known.isEmpty() ? "none" : String.join(", ", known)) + ".");
            } else if (values.put(name, parts.length > 1 ? URLDecoder.decode(parts[1], UTF_8) : "") != null) {
                throw malformed(name + " is given twice.");
            }
        }
        return new Query(values);
    }

    public Optional<String> text(String name) {
        return Optional.ofNullable(values.get(name));
    }

    public long number(String name, long min, long max, long otherwise) throws Rejection {
        return (Long) value(name, new Type.Int(64, true, min, max), otherwise);
    }

    /** Its name alone makes it true. */
    public boolean flag(String name) throws Rejection {
        return "".equals(values.get(name)) || (Boolean) value(name, new Type.Bool(), false);
    }

    /** The first is the default. */
    public String choice(String name, String... literals) throws Rejection {
        return (String) value(name, new Type.Choice(name, List.of(literals)), literals[0]);
    }

    private Object value(String name, Type type, Object otherwise) throws Rejection {
        try {
            return text(name).map(text -> Literals.parse(type, text)).orElse(otherwise);
        } catch (IllegalArgumentException e) {
            throw malformed(name + ": " + e.getMessage() + ".");
        }
    }

    private static Rejection malformed(String message) {
        return new Rejection(Status.MALFORMED, message);
    }
}
