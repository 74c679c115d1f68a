/** The {@code orrery} program: its command line, and the Felix framework in which it runs a system. */
@NullMarked
package org.orrery.host;

import org.jspecify.annotations.NullMarked;
