/** Makes versions of small bundles from their sources, and lets a test see and steer what they do. */
@NullMarked
package org.orrery.itests.workshop;

import org.jspecify.annotations.NullMarked;
