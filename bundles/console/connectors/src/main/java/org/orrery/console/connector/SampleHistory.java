package org.orrery.console.connector;

import org.orrery.component.Connector;
import org.orrery.connector.TelemetrySink;

/** Reads back recent samples of every channel. They are numbered from 0 in the order in which they were written. */
@Connector
@FunctionalInterface
public interface SampleHistory {

    /**
     * Hands up to {@code limit} samples to {@code reader}, which must return at once and call no connector. It starts with
     * number {@code from}, or with the oldest that is still kept, and passes over those that are overwritten meanwhile.
     *
     * @return the number from which to read on. From beyond the newest, it is that of the next to be written
     */
    long read(long from, int limit, TelemetrySink reader);
}
