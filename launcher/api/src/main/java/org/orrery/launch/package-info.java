/** How a host starts, drives, changes and stops a system. Only classes of the JDK cross here. */
@Export
@Version("1.0.0")
@NullMarked
package org.orrery.launch;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
