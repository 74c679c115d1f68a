/** Copies the state of a component object to its successor, whose classes may come from another class loader. */
@Export
@Version("0.1.0")
@NullMarked
package org.orrery.runtime.state;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
