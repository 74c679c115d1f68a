/** Reads a component, one concern to a class, and generates its glue and its descriptor. */
@NullMarked
package org.orrery.processor.component;

import org.jspecify.annotations.NullMarked;
