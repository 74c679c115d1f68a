/** Telemetry about the system itself. */
@NullMarked
package org.orrery.monitor;

import org.jspecify.annotations.NullMarked;
