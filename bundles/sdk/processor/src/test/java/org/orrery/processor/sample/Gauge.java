package org.orrery.processor.sample;

import org.orrery.component.Connector;

/** A get. */
@Connector
public interface Gauge {
    float read(int channel);
}
