/** The ground link over a serial line. */
@NullMarked
package org.orrery.serial.link;

import org.jspecify.annotations.NullMarked;
