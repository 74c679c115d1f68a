/** The restart of single instances. */
@NullMarked
package org.orrery.supervisor;

import org.jspecify.annotations.NullMarked;
