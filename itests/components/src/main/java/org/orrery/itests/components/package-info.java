/** Components that misbehave to order, make a load, or do nothing as quickly as they can. */
@NullMarked
package org.orrery.itests.components;

import org.jspecify.annotations.NullMarked;
