/** A ground link over UDP. */
@NullMarked
package org.orrery.udp;

import org.jspecify.annotations.NullMarked;
