/** Gathers what an assembly, its features and its overrides declare, before any component is looked at. */
@NullMarked
package org.orrery.assembly.declaration;

import org.jspecify.annotations.NullMarked;
