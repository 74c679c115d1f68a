package org.orrery.assembly.source;

/**
 * Where something was written.
 *
 * @param file as a message names it; for an override, {@code --set KEY=VALUE}
 * @param line from 1, or 0 for the file as a whole
 * @param scope which use of the file it is, and so what the names there mean
 */
public record Place(String file, int line, Scope scope) {

    public Place(String file, int line) {
        this(file, line, Scope.TOP);
    }

    @Override
    public String toString() {
        return (line == 0 ? file : file + ":" + line)
                + (scope.isTop()
                        ? ""
                        : " under the prefix " + scope.fullPrefix().replaceFirst("-$", ""));
    }
}
