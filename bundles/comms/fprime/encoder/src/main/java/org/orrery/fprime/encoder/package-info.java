/** The packets that an F Prime ground system is sent. */
@NullMarked
package org.orrery.fprime.encoder;

import org.jspecify.annotations.NullMarked;
