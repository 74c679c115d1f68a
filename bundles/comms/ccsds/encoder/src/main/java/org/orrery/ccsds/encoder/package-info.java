/** Events, telemetry and the progress of commands as space packets. */
@NullMarked
package org.orrery.ccsds.encoder;

import org.jspecify.annotations.NullMarked;
