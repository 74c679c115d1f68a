/** Connector services written with nothing but Declarative Services. */
@NullMarked
package org.orrery.itests.handwritten;

import org.jspecify.annotations.NullMarked;
