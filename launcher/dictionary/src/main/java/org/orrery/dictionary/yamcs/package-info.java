/** A folder from which Yamcs starts, set up for one assembly. */
@Export
@Version("0.1.0")
@NullMarked
package org.orrery.dictionary.yamcs;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
