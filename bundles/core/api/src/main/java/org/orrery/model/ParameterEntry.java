package org.orrery.model;

/**
 * A parameter of one instance, with the global ids of its channel and of its two commands.
 *
 * @param name in full, as {@code thermostat.Sensor_Offset}
 */
public record ParameterEntry(String name, ParameterDefinition definition, int channelId, int setId, int saveId) {}
