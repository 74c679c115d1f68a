package org.orrery.assembly.location;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Maven's {@code ${name}}. */
final class Placeholders {
    private static final Pattern PLACEHOLDER = Pattern.compile("\\$\\{([^}]++)}");

    private Placeholders() {}

    /** One that has no value stays as it is. */
    static String fill(String text, Map<String, String> values) {
        return PLACEHOLDER
                .matcher(text)
                .replaceAll(found -> Matcher.quoteReplacement(values.getOrDefault(found.group(1), found.group())));
    }
}
