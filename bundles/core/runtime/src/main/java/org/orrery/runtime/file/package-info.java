/** The folders that components are given: the one check that confines a path, and files that appear whole. */
@Export
@Version("0.1.0")
@NullMarked
package org.orrery.runtime.file;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
