/** An instance's queue of packed messages, and its accounts. */
@NullMarked
package org.orrery.runtime.queue;

import org.jspecify.annotations.NullMarked;
