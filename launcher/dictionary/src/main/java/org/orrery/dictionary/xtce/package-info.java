/** The dictionary of the CCSDS link, as XTCE 1.2. */
@NullMarked
package org.orrery.dictionary.xtce;

import org.jspecify.annotations.NullMarked;
