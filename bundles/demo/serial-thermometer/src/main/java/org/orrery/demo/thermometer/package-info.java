/** An example of a device driver. */
@NullMarked
package org.orrery.demo.thermometer;

import org.jspecify.annotations.NullMarked;
