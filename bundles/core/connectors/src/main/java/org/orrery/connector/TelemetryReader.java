package org.orrery.connector;

import org.orrery.component.Connector;

/** Looks up the latest value of a channel. */
@Connector
@FunctionalInterface
public interface TelemetryReader {
    /**
     * Hands the latest value to {@code reader}, which must return at once and call no connector.
     *
     * @return false if the channel has never been written
     */
    boolean read(int id, TelemetrySink reader);
}
