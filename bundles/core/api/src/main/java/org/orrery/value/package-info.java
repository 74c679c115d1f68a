/** Values whose type is known only from a descriptor: parsed from text, packed, checked, unpacked and printed. */
@Export
@Version("1.0.0")
@NullMarked
package org.orrery.value;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
