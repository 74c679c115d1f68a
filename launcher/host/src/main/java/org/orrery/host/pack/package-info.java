/** Packs an assembly, its bundles and a Java runtime into a folder that runs by itself. */
@NullMarked
package org.orrery.host.pack;

import org.jspecify.annotations.NullMarked;
