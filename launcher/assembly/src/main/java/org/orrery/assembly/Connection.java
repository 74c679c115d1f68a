package org.orrery.assembly;

/**
 * A wire from an output to an input.
 *
 * @param type the class name of the connector type
 * @param standard whether it is one of the wires for commands, responses, events, telemetry, time and pets that nobody
 *     had to ask for
 */
public record Connection(Endpoint from, Endpoint to, String type, boolean standard) {}
