/** The files that an F Prime ground system sends. */
@NullMarked
package org.orrery.fprime.uplink;

import org.jspecify.annotations.NullMarked;
