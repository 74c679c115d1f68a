/** The packed records of Adamant's Rate Group and Command Router design documents, bit for bit. */
@Export
@Version("1.0.0")
@NullMarked
package org.orrery.records;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
