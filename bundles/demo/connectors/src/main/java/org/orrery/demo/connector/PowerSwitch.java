package org.orrery.demo.connector;

import org.orrery.component.Connector;

/** Turns a load on or off. */
@Connector
@FunctionalInterface
public interface PowerSwitch {
    void set(boolean on);
}
