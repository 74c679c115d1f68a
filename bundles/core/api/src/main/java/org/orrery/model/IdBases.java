package org.orrery.model;

/**
 * Where an instance's ids start: global id = base + local id. Commands, events and telemetry each have a 16-bit space.
 *
 * @param about the first id of the channels that are about this instance, such as the fill of its queue. If it is 0 for
 *     every instance, those channels are numbered in turn
 */
public record IdBases(int command, int event, int telemetry, int about) {
    /** Channels that are about other instances are numbered from here, so telemetry blocks must end below it. */
    public static final int FIRST_PER_INSTANCE_CHANNEL = 0xE000;

    public IdBases(int command, int event, int telemetry) {
        this(command, event, telemetry, 0);
    }

    public static IdBases of(int base) {
        return new IdBases(base, base, base);
    }
}
