package org.orrery.assembly.location;

import java.nio.file.Path;
import java.util.Locale;

/**
 * A file of an assembly, which need not exist.
 *
 * @param label what messages call it: a path from its base, or coordinates. It follows from the text of the files alone,
 *     and so is the same wherever they are moved
 */
public record Location(Base base, String label, Path file) {

    /** What a label starts from. */
    public enum Base {
        /** The assembly's folder. */
        ASSEMBLY,
        HOME,
        REPOSITORY
    }

    public boolean isJar() {
        return base == Base.REPOSITORY || label.toLowerCase(Locale.ROOT).endsWith(".jar");
    }
}
