/** The file that holds a recording for replay, as {@code docs/replay.md} describes it. */
@Export
@Version("0.1.0")
@NullMarked
package org.orrery.replay.tape;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
