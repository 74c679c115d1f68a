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

    /** What to call the feature that it is in: its prefix, or else its folder, file or artifact. */
    public String featureName() {
        if (!scope.isTop()) {
            return prefix();
        }
        String path = file.replaceFirst("!?/feature\\.yaml$", "");
        String[] coordinates = path.split(":", -1);
        return coordinates.length > 2
                ? coordinates[coordinates[0].equals("mvn") ? 2 : 1]
                : path.replaceFirst(".*[/\\\\]", "").replaceFirst("(?i)\\.(ya?ml|jar)$", "");
    }

    @Override
    public String toString() {
        return (line == 0 ? file : file + ":" + line) + (scope.isTop() ? "" : " under the prefix " + prefix());
    }

    private String prefix() {
        return scope.fullPrefix().replaceFirst("-$", "");
    }
}
