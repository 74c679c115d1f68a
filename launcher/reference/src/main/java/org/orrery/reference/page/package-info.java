/** The reference page of a component, in Markdown, from its descriptor. */
@NullMarked
package org.orrery.reference.page;

import org.jspecify.annotations.NullMarked;
