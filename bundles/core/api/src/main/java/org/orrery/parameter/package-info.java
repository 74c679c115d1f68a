/** What a keeper of parameters works with: their values in a running system, and the text in which they are stored. */
@Export
@Version("1.0.0")
@NullMarked
package org.orrery.parameter;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
