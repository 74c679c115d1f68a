/** What the planner and the launcher must agree on about jars: how a plain one becomes a bundle, and what a framework has. */
@Export
@Version("0.1.0")
@NullMarked
package org.orrery.assembly.jar;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
