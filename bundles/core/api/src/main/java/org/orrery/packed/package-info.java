/**
 * Packed types: how Java values lie in bytes, big-endian and without padding.
 *
 * <p>{@code byte}, {@code short}, {@code int} and {@code long} are signed integers of their own width, unless an
 * annotation such as {@link org.orrery.packed.U16} says otherwise. A boolean is one byte, 0 or 1. An enum is one byte,
 * its ordinal. A string is a 16-bit length and that many bytes of UTF-8. Records and fixed arrays are their parts, end
 * to end.
 */
@Export
@Version("1.0.0")
@NullMarked
package org.orrery.packed;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
