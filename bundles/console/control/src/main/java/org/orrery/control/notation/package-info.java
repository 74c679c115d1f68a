/** How events, samples and figures are written for programs to read: as JSON and as CSV. */
@Export
@Version("0.1.0")
@NullMarked
package org.orrery.control.notation;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
