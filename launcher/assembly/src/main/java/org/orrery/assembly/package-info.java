/** Turns an assembly file into the plan of a system, or into all that is wrong with it. */
@Export
@Version("0.1.0")
@NullMarked
package org.orrery.assembly;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
