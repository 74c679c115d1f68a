/** The connector types between the parts of a ground link: buffers, packets, link status and uplinked commands. */
@Export
@Version("1.0.0")
@NullMarked
package org.orrery.comms;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
