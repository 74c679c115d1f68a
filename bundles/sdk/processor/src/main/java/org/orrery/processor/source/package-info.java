/** The author's source as the compiler shows it: its elements, its comments, and errors that point into it. */
@NullMarked
package org.orrery.processor.source;

import org.jspecify.annotations.NullMarked;
