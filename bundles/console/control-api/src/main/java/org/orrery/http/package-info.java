/** Serves the console for as long as a system runs, as its settings say. */
@NullMarked
package org.orrery.http;

import org.jspecify.annotations.NullMarked;
