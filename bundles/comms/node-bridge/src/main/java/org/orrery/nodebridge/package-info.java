/** What an operator sees of a link between two nodes. */
@NullMarked
package org.orrery.nodebridge;

import org.jspecify.annotations.NullMarked;
