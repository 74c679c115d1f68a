/** Serial lines, which are the only use of jSerialComm and its native code. */
@Export
@Version("1.0.0")
@NullMarked
package org.orrery.serial;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
