/** What is generated from descriptors for people to read, in a manual or in an editor. */
@NullMarked
package org.orrery.reference;

import org.jspecify.annotations.NullMarked;
