/** Carries the connections of a split assembly over the links between its nodes. */
@Export
@Version("0.1.0")
@NullMarked
package org.orrery.runtime.bridge;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
