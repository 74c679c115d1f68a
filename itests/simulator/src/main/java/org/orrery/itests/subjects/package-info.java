/** Components that the self-test adds to the standard ones: their work can be counted, and they can be made to fail. */
@NullMarked
package org.orrery.itests.subjects;

import org.jspecify.annotations.NullMarked;
