package org.orrery.launcher.store;

import java.nio.file.Path;

/**
 * A bundle's jar as the store holds it. A plain library is held as it came, under the name and version that it is installed with.
 *
 * @param file the store's copy
 * @param hash of its content, in 64 lower-case hexadecimal digits
 * @param symbolicName without its directives
 * @param version as the manifest spells it, or 0.0.0 if that has none
 */
public record StoredJar(Path file, String hash, String symbolicName, String version) {}
