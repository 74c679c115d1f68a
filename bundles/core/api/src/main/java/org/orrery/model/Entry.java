package org.orrery.model;

/**
 * A command, event or channel of one instance.
 *
 * @param name in full, as {@code thermostat.Set_Point}
 */
public record Entry<D extends Definition>(int id, String name, D definition) {}
