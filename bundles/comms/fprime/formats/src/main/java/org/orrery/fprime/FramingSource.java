package org.orrery.fprime;

import org.orrery.component.Connector;

/** Tells a deframer how its link's framer is set, so that there is one place to set both. */
@Connector
@FunctionalInterface
public interface FramingSource {
    Framing framing();
}
