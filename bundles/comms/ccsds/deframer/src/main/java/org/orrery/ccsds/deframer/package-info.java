/** Commands from a stream of space packets or TC frames, and the way back into step after bad input. */
@NullMarked
package org.orrery.ccsds.deframer;

import org.jspecify.annotations.NullMarked;
