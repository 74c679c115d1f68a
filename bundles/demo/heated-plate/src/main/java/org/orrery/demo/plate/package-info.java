/** The thing that the demo controls. */
@NullMarked
package org.orrery.demo.plate;

import org.jspecify.annotations.NullMarked;
