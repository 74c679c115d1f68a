/** Reads connector types, and generates the two ends through which their calls pass. */
@NullMarked
package org.orrery.processor.connector;

import org.jspecify.annotations.NullMarked;
