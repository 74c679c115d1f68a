/** A folder from which Yamcs starts, set up for one assembly. */
@NullMarked
package org.orrery.dictionary.yamcs;

import org.jspecify.annotations.NullMarked;
