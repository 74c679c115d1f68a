/** A component with which a ground system can try every packed type, both ways. */
@NullMarked
package org.orrery.itests.echo;

import org.jspecify.annotations.NullMarked;
