/** The files in which events and telemetry are recorded, each with its dictionary. */
@Export
@Version("0.1.0")
@NullMarked
package org.orrery.recording;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
