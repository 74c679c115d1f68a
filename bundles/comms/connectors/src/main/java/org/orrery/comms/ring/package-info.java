/** The store in which the standard components keep their backlogs. */
@Export
@Version("0.1.0")
@NullMarked
package org.orrery.comms.ring;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
