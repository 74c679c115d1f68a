/** Finds the recorder's files, and prints what they hold. */
@NullMarked
package org.orrery.host.export;

import org.jspecify.annotations.NullMarked;
