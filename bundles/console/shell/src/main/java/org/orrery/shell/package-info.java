/** A Gogo session on the terminal of a running system, and Orrery's verbs as its commands. */
@NullMarked
package org.orrery.shell;

import org.jspecify.annotations.NullMarked;
