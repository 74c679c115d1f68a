/** Stands between a running component and the runtime, and puts all that crosses on a tape. */
@Export
@Version("0.1.0")
@NullMarked
package org.orrery.replay.record;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
