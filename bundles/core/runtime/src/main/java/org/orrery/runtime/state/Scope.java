package org.orrery.runtime.state;

import java.util.IdentityHashMap;

/**
 * What a copy is made of, and what has been copied.
 *
 * @param argument whether this is the argument of a migration, which reuses nothing and may lack its transient fields
 */
record Scope(Classes classes, IdentityHashMap<Object, Image> images, boolean argument) {}
