/** The demo's controller. */
@NullMarked
package org.orrery.demo.thermostat;

import org.jspecify.annotations.NullMarked;
