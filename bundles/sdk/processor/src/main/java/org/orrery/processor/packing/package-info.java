/** How Java types map to packed types, and the code that packs and unpacks them. */
@NullMarked
package org.orrery.processor.packing;

import org.jspecify.annotations.NullMarked;
