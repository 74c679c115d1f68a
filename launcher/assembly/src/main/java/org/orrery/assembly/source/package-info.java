/** Turns the bytes of a YAML file into a tree whose items know their lines, and collects what is wrong with them. */
@NullMarked
package org.orrery.assembly.source;

import org.jspecify.annotations.NullMarked;
