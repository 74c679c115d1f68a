package org.orrery.demo.connector;

import org.orrery.component.Connector;

/** Measures a temperature. */
@Connector
@FunctionalInterface
public interface TemperatureSensor {
    float celsius();
}
