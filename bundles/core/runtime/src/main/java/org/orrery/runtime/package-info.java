/** Runs components: it owns each instance's queue, thread, lock, ids and connections, and knows nothing of OSGi. */
@Export
@Version("0.1.0")
@NullMarked
package org.orrery.runtime;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
