/** The memory of pooled buffers, and the record of which are lent. */
@NullMarked
package org.orrery.runtime.buffer;

import org.jspecify.annotations.NullMarked;
