/** What both ends of the control channel share, in JDK types alone, so that a client loads nothing else. */
@Export
@Version("0.1.0")
@NullMarked
package org.orrery.control.wire;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
