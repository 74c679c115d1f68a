/** File transfer by CFDP (CCSDS 727.0-B-5), class 1 and class 2, in the packets of a CCSDS link. */
@NullMarked
package org.orrery.ccsds.cfdp;

import org.jspecify.annotations.NullMarked;
