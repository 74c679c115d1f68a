/** The formats in which the dictionary of an assembly is written for ground systems. */
@NullMarked
package org.orrery.dictionary;

import org.jspecify.annotations.NullMarked;
