/** The component that lends pooled buffers. */
@NullMarked
package org.orrery.buffers;

import org.jspecify.annotations.NullMarked;
