/** The formats in which the dictionary of an assembly is written for ground systems. */
@Export
@Version("0.1.0")
@NullMarked
package org.orrery.dictionary;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
