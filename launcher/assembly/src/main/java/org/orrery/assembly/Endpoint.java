package org.orrery.assembly;

/**
 * One connector of one instance or hand-written service.
 *
 * @param port the name as it is declared, however it was typed
 * @param index 0 unless the connector is arrayed
 */
public record Endpoint(String instance, String port, int index) {}
