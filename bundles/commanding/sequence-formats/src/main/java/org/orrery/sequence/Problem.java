package org.orrery.sequence;

/**
 * Why a sequence cannot run.
 *
 * @param line as in {@link Step}
 * @param text the cause and the cure, as sentences
 */
public record Problem(String file, int line, String text) {

    /** As a compiler would print it. */
    @Override
    public String toString() {
        return file + (line > 0 ? ":" + line : "") + ": " + text;
    }
}
