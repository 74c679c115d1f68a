/** The contract between generated code and the runtime. Nobody writes against it by hand. */
@Export
@Version("1.0.0")
@NullMarked
package org.orrery.glue;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
