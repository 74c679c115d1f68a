/** What is known of components and their instances without running them: descriptors, types, ids and names. */
@Export
@Version("1.0.0")
@NullMarked
package org.orrery.model;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
