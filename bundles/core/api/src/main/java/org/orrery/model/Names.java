package org.orrery.model;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How Java names are spelt on the ground and in an assembly, and how typed names are matched. */
public final class Names {
    private static final Pattern WORD_BREAK =
            Pattern.compile("[-_]+|(?<=[\\p{Ll}\\d])(?=\\p{Lu})|(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll})");

    private Names() {}

    /** {@code setPoint} and {@code SET_POINT} are both {@code Set_Point}. */
    public static String ground(String name) {
        return words(name)
                .map(word -> Character.toUpperCase(word.charAt(0)) + word.substring(1))
                .collect(Collectors.joining("_"));
    }

    /** {@code massKg} is {@code mass-kg}. */
    public static String setting(String name) {
        return words(name).collect(Collectors.joining("-"));
    }

    /** A class's name without its package, or the class that it is nested in. */
    public static String simple(String className) {
        return className.substring(Math.max(className.lastIndexOf('.'), className.lastIndexOf('$')) + 1);
    }

    /** What is left of a name without its case, underscores and hyphens. Names match if their keys are equal. */
    public static String key(String name) {
        return name.replace("_", "").replace("-", "").toLowerCase(Locale.ROOT);
    }

    public static boolean match(String one, String other) {
        return key(one).equals(key(other));
    }

    /** The known name that a mistyped one most likely means, if any is near. */
    public static Optional<String> nearest(String typed, Collection<String> known) {
        String wanted = key(typed);
        int tolerance = Math.min(3, Math.max(1, wanted.length() / 3));
        return known.stream()
                .filter(name -> distance(wanted, key(name)) <= tolerance)
                .min(Comparator.comparingInt(name -> distance(wanted, key(name))))
                .or(() -> known.stream()
                        .filter(name -> wanted.length() >= 3 && key(name).contains(wanted))
                        .min(Comparator.comparingInt(String::length)));
    }

    /** {@code " Did you mean heater?"} to end a message with, or nothing. */
    public static String suggestion(String typed, Collection<String> known) {
        return nearest(typed, known).map(name -> " Did you mean " + name + "?").orElse("");
    }

    private static Stream<String> words(String name) {
        return WORD_BREAK
                .splitAsStream(name)
                .filter(word -> !word.isEmpty())
                .map(word -> word.toLowerCase(Locale.ROOT));
    }

    /** The fewest insertions, deletions, changes and swaps of neighbours that turn one into the other. */
    private static int distance(String a, String b) {
        if (Math.abs(a.length() - b.length()) > 3) {
            return Integer.MAX_VALUE;
        }
        int[][] cost = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int change = a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1;
                cost[i][j] = Math.min(cost[i - 1][j - 1] + change, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[a.length()][b.length()];
    }
}
