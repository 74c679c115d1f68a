/** The protocol between two nodes: how they meet, keep in touch and account for each message, over any {@link org.orrery.runtime.link.Medium}. */
@Export
@Version("0.1.0")
@NullMarked
package org.orrery.runtime.link;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
