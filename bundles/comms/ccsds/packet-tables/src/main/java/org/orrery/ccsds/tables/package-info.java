/** Chosen channels, side by side in packets of their own. */
@NullMarked
package org.orrery.ccsds.tables;

import org.jspecify.annotations.NullMarked;
