package org.orrery.scaffold;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A text among this package's resources, with placeholders such as <code>{{name}}</code>. */
record Template(String text) {
    private static final Pattern PLACEHOLDER = Pattern.compile("\\{\\{([\\w-]+)}}");
    private static final Pattern NOT_CODE = Pattern.compile("/\\*(?s:.*?)\\*/|//.*|\".*?\"|" + PLACEHOLDER);

    static Template named(String name) {
        try (InputStream in = Objects.requireNonNull(Template.class.getResourceAsStream(name + ".txt"), name)) {
            return new Template(new String(in.readAllBytes(), StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    String fill(Map<String, String> values) {
        return PLACEHOLDER
                .matcher(text)
                .replaceAll(found ->
                        Matcher.quoteReplacement(Objects.requireNonNull(values.get(found.group(1)), found.group())));
    }

    /** For Java source: whether it refers to a type, which a class of the same name would hide. */
    boolean mentions(String identifier) {
        return Pattern.compile("\\b" + Pattern.quote(identifier) + "\\b")
                .matcher(NOT_CODE.matcher(text).replaceAll(" "))
                .find();
    }
}
