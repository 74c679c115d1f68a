/** Finds the files that an assembly names: by path, in Maven's local repository, or in a home that has copies of them. */
@NullMarked
package org.orrery.assembly.location;

import org.jspecify.annotations.NullMarked;
