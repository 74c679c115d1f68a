/** The component that records events and telemetry in files, and plays them back to the ground. */
@NullMarked
package org.orrery.recorder;

import org.jspecify.annotations.NullMarked;
