/** The receiving end of CCSDS SDLS for TC frames: keys, AES-256-GCM, and counters that outlive the system. */
@NullMarked
package org.orrery.ccsds.sdls;

import org.jspecify.annotations.NullMarked;
