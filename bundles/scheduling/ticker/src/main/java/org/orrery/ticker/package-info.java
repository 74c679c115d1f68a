/** The source of a schedule's ticks. */
@NullMarked
package org.orrery.ticker;

import org.jspecify.annotations.NullMarked;
