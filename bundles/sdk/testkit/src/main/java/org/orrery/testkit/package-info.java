/** Tests one component in plain JUnit, on the real runtime, with no OSGi, no thread and no real clock. */
@NullMarked
package org.orrery.testkit;

import org.jspecify.annotations.NullMarked;
