/** Knows which threads are inside which instances, so that an instance can be paused or closed between handlers. */
@Export
@Version("0.1.0")
@NullMarked
package org.orrery.runtime.gate;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
