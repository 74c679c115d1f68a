package org.orrery.assembly.source;

/**
 * Where something was written.
 *
 * @param file as a message names it; for an override, {@code --set KEY=VALUE}
 * @param line from 1, or 0 for the file as a whole
 */
public record Place(String file, int line) {
    @Override
    public String toString() {
        return line == 0 ? file : file + ":" + line;
    }
}
