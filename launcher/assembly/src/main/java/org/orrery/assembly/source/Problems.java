package org.orrery.assembly.source;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Collects all that is wrong, so that one run can report it together. */
public final class Problems {
    /** Beyond so many, the search ends with {@link TooMany}. */
    public static final int LIMIT = 1000;

    private static final int LIMIT_WITH_REPEATS = 10 * LIMIT;
    private static final int LONGEST_MESSAGE = 2000;
    private static final Pattern LINE_BREAKS = Pattern.compile("[\\v\\p{Cc}]+");

    /** One thing that is wrong, with its cure. */
    public record Finding(Place place, String message) {}

    /** Ends the search. What was found until then is still in {@link #all}. */
    public static final class TooMany extends RuntimeException {
        private static final long serialVersionUID = 1;

        private TooMany() {
            super("there are more than " + LIMIT + " errors. Mend these first.");
        }
    }

    private final Set<Finding> findings = new LinkedHashSet<>();
    private int reports;

    /** One that starts with these problems. Several threads may copy one to which nothing is added any more. */
    public Problems copy() {
        Problems copy = new Problems();
        copy.findings.addAll(findings);
        copy.reports = reports;
        return copy;
    }

    /** Notes a problem. The same words at the same line are kept once, however often its file is used. */
    public void add(Place place, String message) {
        if (findings.size() == LIMIT || reports == LIMIT_WITH_REPEATS) {
            throw new TooMany();
        }
        reports++;
        findings.add(new Finding(new Place(place.file(), place.line()), oneLine(message)));
    }

    /** How often {@link #add} was called, by which a caller can tell whether a step went well. */
    public int count() {
        return reports;
    }

    public List<Finding> all() {
        return List.copyOf(findings);
    }

    /** A message quotes what was typed, which may have any length. Its start and its cure are what matter. */
    private static String oneLine(String message) {
        String line = LINE_BREAKS.matcher(message).replaceAll(" ");
        int half = LONGEST_MESSAGE / 2;
        return line.length() <= LONGEST_MESSAGE
                ? line
                : line.substring(0, half) + " ... " + line.substring(line.length() - half);
    }
}
