/** The rules that detect faults and respond to them. */
@NullMarked
package org.orrery.faults;

import org.jspecify.annotations.NullMarked;
