package org.orrery.connector;

import org.orrery.component.Connector;

/** Takes the framework's own reports, to raise them as events. It is called on the thread where the incident happened. */
@Connector
@FunctionalInterface
public interface IncidentSink {
    void report(Incident incident, String instance, String connector, String detail, long number);
}
