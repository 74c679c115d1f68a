/** The layouts of CCSDS space packets and of TM and TC transfer frames, read and written without allocating. */
@Export
@Version("1.0.0")
@NullMarked
package org.orrery.ccsds;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
