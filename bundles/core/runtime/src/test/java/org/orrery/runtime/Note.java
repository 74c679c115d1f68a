package org.orrery.runtime;

import org.orrery.component.Connector;

/** A send for tests. */
@Connector
public interface Note {
    void note(int number);
}
