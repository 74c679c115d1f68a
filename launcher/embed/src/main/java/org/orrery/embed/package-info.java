/** Runs an assembly inside another Java program. Start with {@link org.orrery.embed.Embedding}. */
@Export
@Version("1.0.0")
@NullMarked
package org.orrery.embed;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
