/** Reads text and binary command sequences, and checks them against a dictionary. */
@Export
@Version("0.1.0")
@NullMarked
package org.orrery.sequence;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
