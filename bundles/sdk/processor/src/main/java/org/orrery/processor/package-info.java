/** The annotation processor, which turns declarations into codecs, connector types, glue and descriptors. */
@NullMarked
package org.orrery.processor;

import org.jspecify.annotations.NullMarked;
