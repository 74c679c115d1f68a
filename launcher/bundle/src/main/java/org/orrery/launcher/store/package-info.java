/** Keeps in the state directory a copy of each jar that runs, and the record of those that were confirmed. */
@NullMarked
package org.orrery.launcher.store;

import org.jspecify.annotations.NullMarked;
