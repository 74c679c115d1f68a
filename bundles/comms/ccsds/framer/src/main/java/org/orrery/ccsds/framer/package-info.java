/** Space packets on their way from a queue to a link, bare or in TM frames. */
@NullMarked
package org.orrery.ccsds.framer;

import org.jspecify.annotations.NullMarked;
