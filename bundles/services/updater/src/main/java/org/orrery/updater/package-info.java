/** Updates by command. */
@NullMarked
package org.orrery.updater;

import org.jspecify.annotations.NullMarked;
