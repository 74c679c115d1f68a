package org.orrery.reference;

/** Fits a description to stand by itself. */
public final class Prose {
    private Prose() {}

    /** The text as a sentence, which that of a {@code @param} tag is not. A name at its start keeps its case. */
    public static String sentence(String text) {
        if (text.isEmpty()) {
            return text;
        }
        boolean word = text.matches("(?s)\\p{Ll}+(?:[\\s,:'].*)?");
        String capital = word ? Character.toUpperCase(text.charAt(0)) + text.substring(1) : text;
        return text.matches("(?s).*[.?!]") ? capital : capital + ".";
    }
}
