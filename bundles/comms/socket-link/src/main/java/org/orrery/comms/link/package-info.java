/** The behaviour of a ground link over a socket, for the components that declare one. */
@Export
@Version("1.0.0")
@NullMarked
package org.orrery.comms.link;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
