/** The descriptor that a component carries in its jar, as JSON. */
@Export
@Version("0.1.0")
@NullMarked
package org.orrery.descriptor;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
