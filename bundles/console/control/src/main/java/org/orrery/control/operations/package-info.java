/** What an operator can do with a running system, by name and in values, whatever carries the request or shows the result. */
@NullMarked
package org.orrery.control.operations;

import org.jspecify.annotations.NullMarked;
