package org.orrery.console.connector;

import org.orrery.component.Connector;

/** Takes the word that the console has begun to be served, or cannot be. */
@Connector
@FunctionalInterface
public interface ServerNews {

    /** The text is its address, or else the cause. It never has a token. */
    void tell(boolean serving, String text);
}
