/** The latest value of each telemetry channel. */
@NullMarked
package org.orrery.store;

import org.jspecify.annotations.NullMarked;
