/** Works out from a component's source which of its outputs each method can call, for the deadlock check. */
@NullMarked
package org.orrery.processor.reach;

import org.jspecify.annotations.NullMarked;
