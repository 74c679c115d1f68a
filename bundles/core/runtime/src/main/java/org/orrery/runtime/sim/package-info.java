/** A machine on a virtual clock, whose threads take turns in an order that a seed decides. */
@Export
@Version("0.1.0")
@NullMarked
package org.orrery.runtime.sim;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
