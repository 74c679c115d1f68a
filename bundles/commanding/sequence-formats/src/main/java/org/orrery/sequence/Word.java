package org.orrery.sequence;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;

/**
 * A word of a line.
 *
 * @param text without its quotes
 */
record Word(String text, boolean quoted) {

    private static final String CURLY_QUOTES = "\u2018\u2019\u201c\u201d\u201e";

    /** Splits a line at spaces and commas, up to any comment. As in F Prime, there are no escapes between quotes. */
    static List<Word> of(String line) throws Mistake {
        List<Word> words = new ArrayList<>();
        int at = 0;
        while (at < line.length() && line.charAt(at) != ';') {
            char first = line.charAt(at);
            int end = at + 1;
            if (first == '"' || first == '\'') {
                end = line.indexOf(first, end) + 1;
                if (end == 0 || !endsWord(line, end)) {
                    throw new Mistake("A text that starts with " + first + " must end with the next " + first
                            + ". To have that mark in it, put it between those of the other kind.");
                }
                words.add(new Word(line.substring(at + 1, end - 1), true));
            } else if (CURLY_QUOTES.indexOf(first) >= 0) {
                throw new Mistake(first + " is a curly quote. Use \" or '.");
            } else if (!endsWord(line, at)) {
                while (!endsWord(line, end)) {
                    end++;
                }
                words.add(new Word(line.substring(at, end), false));
            }
            at = end;
        }
        return words;
    }

    static String join(List<Word> words) {
        return words.stream().map(Word::text).collect(joining(" "));
    }

    boolean is(String keyword) {
        return !quoted && text.equalsIgnoreCase(keyword);
    }

    private static boolean endsWord(String line, int at) {
        return at == line.length() || Character.isWhitespace(line.charAt(at)) || ",;".indexOf(line.charAt(at)) >= 0;
    }
}
