/** Checks that a swap can carry a component's state, so that nothing is lost by forgetting. */
@NullMarked
package org.orrery.processor.state;

import org.jspecify.annotations.NullMarked;
