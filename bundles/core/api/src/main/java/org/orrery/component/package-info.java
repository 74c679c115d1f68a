/**
 * What a component is written with: the annotations that declare it, and the context that it runs in.
 *
 * <p>A component is a final class marked {@link org.orrery.component.Passive}, {@link org.orrery.component.Queued} or
 * {@link org.orrery.component.Active}. Its constructor takes any of three things: its nested {@code Outputs} interface,
 * its nested {@code Settings} record and a {@link org.orrery.component.Context}.
 */
@Export
@Version("1.0.0")
@NullMarked
package org.orrery.component;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
