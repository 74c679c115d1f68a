/** Tests a whole assembly, on Felix and in real time. Start with {@link org.orrery.rig.Rig}. */
@Export
@Version("1.0.0")
@NullMarked
package org.orrery.rig;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
