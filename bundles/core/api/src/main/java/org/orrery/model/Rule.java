package org.orrery.model;

import org.orrery.component.Referent;

/** What an assembly must keep to in a setting, beyond its type. It is checked without running the component. */
public sealed interface Rule {
    /** See {@link org.orrery.component.Unique}. */
    record Unique() implements Rule {}

    /** See {@link org.orrery.component.ChannelNames}. */
    record ChannelNames(int maxBytes) implements Rule {}

    /** See {@link org.orrery.component.InstanceName}. */
    record InstanceName() implements Rule {}

    /** See {@link org.orrery.component.RefersTo}. */
    record RefersTo(Referent referent) implements Rule {}
}
