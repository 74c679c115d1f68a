/** What both ends of the control channel share, in JDK types alone, so that a client loads nothing else. */
@NullMarked
package org.orrery.control.wire;

import org.jspecify.annotations.NullMarked;
