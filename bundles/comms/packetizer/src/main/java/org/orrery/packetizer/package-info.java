/** The component that turns events and telemetry into streams of pooled buffers. */
@NullMarked
package org.orrery.packetizer;

import org.jspecify.annotations.NullMarked;
