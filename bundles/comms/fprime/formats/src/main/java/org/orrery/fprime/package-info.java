/** The layouts of F Prime's frames, packets and values, read and written without allocating. */
@Export
@Version("1.0.0")
@NullMarked
package org.orrery.fprime;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
