/** The JSON dictionary that the F Prime GDS reads. */
@NullMarked
package org.orrery.dictionary.fprime;

import org.jspecify.annotations.NullMarked;
