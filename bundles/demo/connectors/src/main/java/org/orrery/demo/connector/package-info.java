/** The connector types between the demo's thermostat and its plate. */
@Export
@Version("1.0.0")
@NullMarked
package org.orrery.demo.connector;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
