/** The frames that an F Prime ground system is sent. */
@NullMarked
package org.orrery.fprime.framer;

import org.jspecify.annotations.NullMarked;
