/** The component that holds a link's outgoing messages, and sends them by priority. */
@NullMarked
package org.orrery.comqueue;

import org.jspecify.annotations.NullMarked;
