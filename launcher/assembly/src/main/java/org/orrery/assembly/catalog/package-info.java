/** Finds component types and the jars that they need, from descriptors and manifests, without loading a class. */
@NullMarked
package org.orrery.assembly.catalog;

import org.jspecify.annotations.NullMarked;
