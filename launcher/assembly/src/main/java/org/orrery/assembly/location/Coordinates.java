package org.orrery.assembly.location;

import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The name of a jar in a Maven repository.
 *
 * @param classifier empty for an artifact's main jar
 */
public record Coordinates(String group, String artifact, String classifier, String version) {
    private static final String PART = "(\\w[\\w.+-]*+)";
    private static final Pattern FORM =
            Pattern.compile(PART + ":" + PART + "(?::(?:jar|bundle)(?::" + PART + ")?)?:" + PART);

    /** Reads {@code GROUP:ARTIFACT[:jar[:CLASSIFIER]]:VERSION}, as Maven prints it. */
    public static Optional<Coordinates> parse(String text) {
        Matcher form = FORM.matcher(text);
        return form.matches()
                ? Optional.of(new Coordinates(
                        form.group(1), form.group(2), Objects.toString(form.group(3), ""), form.group(4)))
                : Optional.empty();
    }

    public Coordinates withVersion(String other) {
        return new Coordinates(group, artifact, classifier, other);
    }

    @Override
    public String toString() {
        return group + ":" + artifact + (classifier.isEmpty() ? "" : ":jar:" + classifier) + ":" + version;
    }
}
