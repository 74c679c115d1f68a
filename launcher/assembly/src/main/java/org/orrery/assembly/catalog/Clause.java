package org.orrery.assembly.catalog;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One name in an OSGi header, such as a package in {@code Import-Package}.
 *
 * @param parameters without their quotes. A key is all that stands before {@code =}, as in {@code version},
 *     {@code resolution:} and {@code version:Version}
 */
public record Clause(String name, Map<String, String> parameters) {

    /** A header that is missing has none. */
    public static List<Clause> allIn(@Nullable String header) {
        List<Clause> clauses = new ArrayList<>();
        for (String clause : split(Objects.toString(header, ""), ',')) {
            List<String> names = new ArrayList<>();
            Map<String, String> parameters = new HashMap<>();
            for (String part : split(clause, ';')) {
                int equals = part.indexOf('=');
                if (equals < 0) {
                    names.add(unquoted(part));
                } else {
                    parameters.put(part.substring(0, equals).replace(" ", ""), unquoted(part.substring(equals + 1)));
                }
            }
            names.forEach(name -> clauses.add(new Clause(name, parameters)));
        }
        return clauses;
    }

    /** That of an export, or the range of an import. */
    public String version() {
        return Stream.of("version", "version:Version", "specification-version")
                .flatMap(key -> Stream.ofNullable(parameters.get(key)))
                .filter(text -> !text.isBlank())
                .findFirst()
                .orElse("0.0.0");
    }

    /** Whether a bundle that asks for this cannot be resolved without it. */
    public boolean isRequired() {
        return !"optional".equals(parameters.get("resolution:"))
                && parameters.getOrDefault("effective:", "resolve").equals("resolve");
    }

    private static List<String> split(String text, char separator) {
        List<String> parts = new ArrayList<>();
        boolean quoted = false;
        boolean escaped = false;
        int start = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            quoted ^= c == '"' && !escaped;
            escaped = c == '\\' && !escaped;
            if (c == separator && !quoted) {
                parts.add(text.substring(start, i));
                start = i + 1;
            }
        }
        parts.add(text.substring(start));
        parts.removeIf(String::isBlank);
        return parts;
    }

    private static String unquoted(String text) {
        String bare = text.strip();
        return bare.length() > 1 && bare.startsWith("\"") && bare.endsWith("\"")
                ? bare.substring(1, bare.length() - 1)
                : bare;
    }
}
