/** Carries out the plan of an assembly in an OSGi framework, and follows its bundles and services as they come and go. */
@NullMarked
package org.orrery.launcher;

import org.jspecify.annotations.NullMarked;
