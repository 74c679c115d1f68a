/** The control channel: a Unix domain socket in the state directory, served for as long as a system runs. */
@NullMarked
package org.orrery.control;

import org.jspecify.annotations.NullMarked;
