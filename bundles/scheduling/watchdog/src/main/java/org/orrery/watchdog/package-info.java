/** The watchdog that rate groups and other tasks pet. */
@NullMarked
package org.orrery.watchdog;

import org.jspecify.annotations.NullMarked;
