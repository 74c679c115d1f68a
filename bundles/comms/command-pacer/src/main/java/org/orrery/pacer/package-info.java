/** Hands the commands from a link to the router, in order and no faster than they are answered. */
@NullMarked
package org.orrery.pacer;

import org.jspecify.annotations.NullMarked;
