/** The keeper of parameters, and the file in which it saves them. */
@NullMarked
package org.orrery.parameterstore;

import org.jspecify.annotations.NullMarked;
