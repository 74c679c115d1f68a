/** Warns of code in a component that a simulation or a replay could not repeat. */
@NullMarked
package org.orrery.processor.repeat;

import org.jspecify.annotations.NullMarked;
