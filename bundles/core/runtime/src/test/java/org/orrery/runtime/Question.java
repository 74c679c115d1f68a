package org.orrery.runtime;

import org.orrery.component.Connector;

/** A get for tests. */
@Connector
public interface Question {
    int ask(int number);
}
