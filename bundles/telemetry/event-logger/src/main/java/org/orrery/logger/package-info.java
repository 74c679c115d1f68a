/** Where events end up: filters, a history, text logs and the console. */
@NullMarked
package org.orrery.logger;

import org.jspecify.annotations.NullMarked;
