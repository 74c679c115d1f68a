/** Knows which threads are inside which instances, so that an instance can be paused or closed between handlers. */
@NullMarked
package org.orrery.runtime.gate;

import org.jspecify.annotations.NullMarked;
