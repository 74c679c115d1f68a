/** The Felix framework in which a system runs. This is not part of the API. */
@NullMarked
package org.orrery.container;

import org.jspecify.annotations.NullMarked;
