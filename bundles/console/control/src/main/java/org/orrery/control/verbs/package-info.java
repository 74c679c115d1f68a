/** The verbs that the command line puts to a running system, and what they print. */
@NullMarked
package org.orrery.control.verbs;

import org.jspecify.annotations.NullMarked;
