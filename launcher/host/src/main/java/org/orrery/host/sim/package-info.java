/** Takes a simulated system through what {@code orrery sim} asks for, and judges the run. */
@NullMarked
package org.orrery.host.sim;

import org.jspecify.annotations.NullMarked;
