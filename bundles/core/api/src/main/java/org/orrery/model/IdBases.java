package org.orrery.model;

/** Where an instance's ids start: global id = base + local id. Each of the three is a 16-bit space of its own. */
public record IdBases(int command, int event, int telemetry) {
    /** Channels that are about other instances are numbered from here, so telemetry blocks must end below it. */
    public static final int FIRST_PER_INSTANCE_CHANNEL = 0xE000;

    public static IdBases of(int base) {
        return new IdBases(base, base, base);
    }
}
