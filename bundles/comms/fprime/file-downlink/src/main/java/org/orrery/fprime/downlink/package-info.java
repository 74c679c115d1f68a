/** The files that an F Prime ground system is sent. */
@NullMarked
package org.orrery.fprime.downlink;

import org.jspecify.annotations.NullMarked;
