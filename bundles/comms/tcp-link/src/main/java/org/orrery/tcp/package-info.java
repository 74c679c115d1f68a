/** A ground link over TCP. */
@NullMarked
package org.orrery.tcp;

import org.jspecify.annotations.NullMarked;
