/** The command source of all that is not a component: the command line, a console, an embedding program. */
@NullMarked
package org.orrery.commander;

import org.jspecify.annotations.NullMarked;
