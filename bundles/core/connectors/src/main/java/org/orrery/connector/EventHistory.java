package org.orrery.connector;

import org.orrery.component.Connector;

/** Reads back recent events. They are numbered from 0 in the order in which they were logged. */
@Connector
@FunctionalInterface
public interface EventHistory {
    /**
     * Hands up to {@code limit} events to {@code reader}, which must return at once and call no connector. It starts with
     * number {@code from}, or with the oldest that is still kept; from beyond the newest, it hands over none.
     *
     * <p>An old FATAL may be kept while the events after it are not. A read stops at such a gap, so read on until one hands
     * over nothing.
     *
     * @return the number of the event after the last one handed over, or that of the next to be logged if there was none
     */
    long read(long from, int limit, EventSink reader);
}
