/** The component that fans a stream of buffers out. */
@NullMarked
package org.orrery.repeater;

import org.jspecify.annotations.NullMarked;
