/** The seam between the runtime and the machine: clocks, threads, waiting, files and sockets. */
@Export
@Version("0.1.0")
@NullMarked
package org.orrery.runtime.platform;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
