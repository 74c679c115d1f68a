/** The connector types through which the console's server reads its probe. */
@Export
@Version("0.1.0")
@NullMarked
package org.orrery.console.connector;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
