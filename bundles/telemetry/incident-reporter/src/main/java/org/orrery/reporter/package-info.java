/** The framework's own reports, raised as events. */
@NullMarked
package org.orrery.reporter;

import org.jspecify.annotations.NullMarked;
