/** Runs a component on what a tape holds, with no engine, and compares its outputs with those on the tape. */
@Export
@Version("0.1.0")
@NullMarked
package org.orrery.replay.play;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
