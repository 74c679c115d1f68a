package org.orrery.assembly.imports;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.orrery.assembly.catalog.Clause;
import org.osgi.framework.Version;
import org.osgi.framework.VersionRange;

/** A package that a bundle imports, and the versions that will do. */
record Need(String name, VersionRange range) {

    /** Gives nothing for a range that cannot be read, which the framework itself names when the jar is installed. */
    static Optional<Need> of(Clause imported) {
        try {
            return Optional.of(new Need(imported.name(), new VersionRange(imported.version())));
        } catch (IllegalArgumentException malformed) {
            return Optional.empty();
        }
    }

    boolean isMetBy(List<Clause> exports) {
        return versionsIn(exports).anyMatch(this::fits);
    }

    Stream<String> versionsIn(List<Clause> exports) {
        return exports.stream().filter(export -> export.name().equals(name)).map(Clause::version);
    }

    /** Empty if any version will do. */
    String versionsInWords() {
        Version right = range.getRight();
        if (right == null && range.includes(Version.emptyVersion)) {
            return "";
        } else if (range.isExact()) {
            return " in version " + range.getLeft();
        }
        return " in a version that is " + (range.getLeftType() == VersionRange.LEFT_CLOSED ? "at least " : "above ")
                + range.getLeft()
                + (right == null
                        ? ""
                        : (range.getRightType() == VersionRange.RIGHT_CLOSED ? " and at most " : " and below ")
                                + right);
    }

    private boolean fits(String version) {
        try {
            return range.includes(Version.parseVersion(version));
        } catch (IllegalArgumentException malformed) {
            return true;
        }
    }
}
