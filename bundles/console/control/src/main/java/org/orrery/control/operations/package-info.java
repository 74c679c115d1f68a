/** What an operator can do with a running system, by name and in values, whatever carries the request or shows the result. */
@Export
@Version("0.1.0")
@NullMarked
package org.orrery.control.operations;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
