package org.orrery.assembly;

import java.nio.file.Path;

/**
 * A jar to use wherever the assembly or the home would give a bundle. One that the assembly does not call for is not
 * installed.
 *
 * @param symbolicName it stands in for a jar of this name, unless another stand-in has that jar as its origin
 * @param origin where it was copied from, which is what messages call it. It stands in for the jar at this path, which is
 *     not opened and need not exist
 * @param jar the file that is read and installed
 */
public record StandIn(String symbolicName, Path origin, Path jar) {}
