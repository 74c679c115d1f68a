package org.orrery.model;

import java.util.Map;

/**
 * Where an instance's ids start: global id = base + local id. Commands, events and telemetry each have a 16-bit space.
 *
 * @param about the first id of the channels that are about this instance, such as the fill of its queue. If it is 0 for
 *     every instance, those channels are numbered in turn
 * @param outOfTurn of the channels that this instance writes about others, those whose global id is not the one that
 *     counting from their subject's {@code about} gives, by full name. Only a plan that keeps earlier ids has any
 */
public record IdBases(int command, int event, int telemetry, int about, Map<String, Integer> outOfTurn) {
    /** Channels that are about other instances are numbered from here, so telemetry blocks must end below it. */
    public static final int FIRST_PER_INSTANCE_CHANNEL = 0xE000;

    public IdBases {
        outOfTurn = Map.copyOf(outOfTurn);
    }

    public IdBases(int command, int event, int telemetry, int about) {
        this(command, event, telemetry, about, Map.of());
    }

    public IdBases(int command, int event, int telemetry) {
        this(command, event, telemetry, 0);
    }

    public static IdBases of(int base) {
        return new IdBases(base, base, base);
    }
}
