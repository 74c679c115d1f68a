package org.orrery.control.notation;

import java.time.Instant;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * The cells of a CSV file. Quotes do not keep a spreadsheet from interpreting a cell, so text that one could take for
 * anything else gets an apostrophe before it. So does text that starts with one, so that removing the first is always right.
 */
final class Cells {
    private static final String CALENDAR_WORD =
            "(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?"
                    + "|sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?|(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?"
                    + "|[ap]m?|st|nd|rd|th|of|at|t|z|utc|gmt)";

    /** Text is safe if it starts with a letter, or with a sign that starts no formula, number or error. */
    private static final Pattern SAFE_START = Pattern.compile("[\\p{L}°_/]|%$|\\[\\d+][^\\d]|\\[\\d+]$");

    private static final Pattern CONSTANT = Pattern.compile("(?i)(true|false|nan|inf|infinity)\\s*");
    private static final Pattern DIGIT = Pattern.compile("\\p{N}");
    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{M}]+");
    private static final Pattern CALENDAR = Pattern.compile("(?i)" + CALENDAR_WORD);
    private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;\\p{Cc}]");

    private Cells() {}

    /** A decoded value that has no parts. */
    static String value(Object value) {
        String plain = Text.plain(value);
        return Text.isNumber(value) || value instanceof Boolean || value instanceof Instant ? plain : text(plain);
    }

    static String text(String text) {
        String marked = text.isEmpty() || isSafe(text) ? text : "'" + text;
        return NEEDS_QUOTES.matcher(marked).find() ? '"' + marked.replace("\"", "\"\"") + '"' : marked;
    }

    private static boolean isSafe(String text) {
        return SAFE_START.matcher(text).lookingAt() && !CONSTANT.matcher(text).matches() && !mayBeDateOrAmount(text);
    }

    /** Digits beside a single word may be a month or a currency in any language. No date has an underscore or a bracket. */
    private static boolean mayBeDateOrAmount(String text) {
        if (!DIGIT.matcher(text).find() || text.contains("_") || text.contains("[")) {
            return false;
        }
        List<String> words =
                WORD.matcher(text).results().map(MatchResult::group).toList();
        return words.size() < 2
                || words.stream().allMatch(word -> CALENDAR.matcher(word).matches());
    }
}
