/** Files in the state directory, as a component reaches them: confined to a folder, and written whole or not at all. */
@Export
@Version("1.0.0")
@NullMarked
package org.orrery.file;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
