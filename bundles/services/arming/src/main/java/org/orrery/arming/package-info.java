/** Commands that must be armed first. */
@NullMarked
package org.orrery.arming;

import org.jspecify.annotations.NullMarked;
