/** Measures calls and swaps as they run in the product, each beside a baseline from the same run. */
@NullMarked
package org.orrery.benchmarks;

import org.jspecify.annotations.NullMarked;
