/** The commands in what an F Prime ground system sends. */
@NullMarked
package org.orrery.fprime.deframer;

import org.jspecify.annotations.NullMarked;
