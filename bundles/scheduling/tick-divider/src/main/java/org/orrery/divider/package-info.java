/** Slower ticks, made out of a fast one. */
@NullMarked
package org.orrery.divider;

import org.jspecify.annotations.NullMarked;
