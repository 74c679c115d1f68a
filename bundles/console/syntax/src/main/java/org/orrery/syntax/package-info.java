/** The options and arguments of each verb that talks to a running system, and the request that they make. */
@Export
@Version("0.1.0")
@NullMarked
package org.orrery.syntax;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
