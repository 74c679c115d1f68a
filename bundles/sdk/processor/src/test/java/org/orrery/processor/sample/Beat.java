package org.orrery.processor.sample;

import org.orrery.component.Connector;
import org.orrery.packed.Time;
import org.orrery.packed.U32;

/** A send that can be queued. */
@Connector(periodic = true)
public interface Beat {
    void beat(@Time long time, @U32 int count);
}
