/** The Command Router, which takes each command to its target and each response back to its source. */
@NullMarked
package org.orrery.router;

import org.jspecify.annotations.NullMarked;
