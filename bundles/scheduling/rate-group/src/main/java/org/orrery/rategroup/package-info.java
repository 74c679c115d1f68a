/** The Rate Group, which lends its thread to the components that run at one rate. */
@NullMarked
package org.orrery.rategroup;

import org.jspecify.annotations.NullMarked;
