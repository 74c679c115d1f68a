/** Swaps a running bundle when its jar has been rebuilt, for {@code orrery run --watch}. */
@NullMarked
package org.orrery.host.watch;

import org.jspecify.annotations.NullMarked;
