/** How a host starts and stops a system. */
@Export
@Version("1.0.0")
@NullMarked
package org.orrery.launch;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
