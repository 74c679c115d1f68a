/** Finds, from manifests alone, what would keep a bundle from resolving, and where the missing part can be had. */
@NullMarked
package org.orrery.assembly.imports;

import org.jspecify.annotations.NullMarked;
