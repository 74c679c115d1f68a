/** Runs sequences of commands from files. */
@NullMarked
package org.orrery.sequencer;

import org.jspecify.annotations.NullMarked;
