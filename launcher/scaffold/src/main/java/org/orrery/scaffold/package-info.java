/** Makes a user's Maven project from templates, and adds to one without disturbing what its owner has written. */
@NullMarked
package org.orrery.scaffold;

import org.jspecify.annotations.NullMarked;
