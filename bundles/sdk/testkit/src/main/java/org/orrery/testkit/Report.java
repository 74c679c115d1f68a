package org.orrery.testkit;

import org.orrery.connector.Incident;

/** One incident that the framework reported. {@link Incident} says what its detail and number are. */
public record Report(Incident incident, String instance, String connector, String detail, long number) {}
