/** The standard connector types: ticks, commands, events, telemetry and time. */
@Export
@Version("1.0.0")
@NullMarked
package org.orrery.connector;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
