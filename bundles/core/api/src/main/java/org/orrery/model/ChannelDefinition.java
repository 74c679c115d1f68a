package org.orrery.model;

import org.orrery.component.Telemetry;

/** A telemetry channel. See {@link org.orrery.component.Telemetry}. One that is about other instances has no local id. */
public record ChannelDefinition(
        String name,
        int localId,
        Type type,
        String description,
        String unit,
        Limits limits,
        Telemetry.Subject subject,
        boolean pinned)
        implements Definition {
    /** One whose id is not pinned. */
    public ChannelDefinition(
            String name,
            int localId,
            Type type,
            String description,
            String unit,
            Limits limits,
            Telemetry.Subject subject) {
        this(name, localId, type, description, unit, limits, subject, false);
    }

    public ChannelDefinition withLocalId(int id) {
        return new ChannelDefinition(name, id, type, description, unit, limits, subject, pinned);
    }

    /** Whether its writer has one such channel about that instance. */
    public boolean isAbout(InstanceSpec instance) {
        return switch (subject) {
            case SELF -> false;
            case EACH_QUEUE -> instance.queueBytes() > 0;
            case EACH_THREAD -> instance.component().execution() == Execution.ACTIVE;
        };
    }
}
