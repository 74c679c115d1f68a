package org.orrery.launch;

import java.nio.file.Path;
import java.util.List;

/**
 * A bundle whose components have instances. A later release may add fields.
 *
 * @param hash the SHA-256 of its contents in hexadecimal, which the dates in the jar do not affect
 * @param origin the file that the assembly names for it, whatever has been swapped in since
 */
public record RunningBundle(
        String symbolicName, String version, String hash, Path origin, List<String> instances, boolean onTrial) {

    /** How many digits of a hash are shown. */
    public static final int SHORT_HASH = 12;

    public String shortHash() {
        return hash.substring(0, SHORT_HASH);
    }
}
