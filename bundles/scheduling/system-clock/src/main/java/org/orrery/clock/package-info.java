/** The source of system time. */
@NullMarked
package org.orrery.clock;

import org.jspecify.annotations.NullMarked;
