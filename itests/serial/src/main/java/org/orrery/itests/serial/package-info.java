/** What stands for a serial port in tests. */
@NullMarked
package org.orrery.itests.serial;

import org.jspecify.annotations.NullMarked;
