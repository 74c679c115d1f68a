package org.orrery.runtime;

import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.orrery.glue.Glue;
import org.orrery.model.InstanceSpec;

/**
 * What an instance has for one specification and one version of its code: the outputs and the context that its component
 * holds. Each {@link Renewal} makes a new one, so a component that is not yet in office, or no longer, can reach nothing.
 */
final class Generation {
    private final Instance owner;
    private final InstanceSpec spec;
    private final Outlook outlook;
    private final Slots slots;
    private final StandardOutputs standard;
    private final InstanceContext context;
    private volatile boolean retired;
    private volatile @Nullable String firstFault;

    /** Inputs that the generation before has too keep their slots, since senders hold those. */
    Generation(Instance owner, InstanceSpec spec, @Nullable Generation before) {
        this.owner = owner;
        this.spec = spec;
        outlook = new Outlook(owner.engine());
        slots = new Slots(owner, spec, before == null ? null : before.slots);
        standard = new StandardOutputs(owner, spec, slots, outlook);
        context = new InstanceContext(this, owner, new PlannedView(owner, spec));
    }

    /** Runs the constructor, and changes nothing in the instance. */
    Attachment construct(Glue glue) {
        Attachment fresh = new Attachment(this, owner);
        outlook.setConstructing(true);
        try {
            fresh.complete(glue.create(fresh, spec.settings()));
            return fresh;
        } finally {
            outlook.setConstructing(false);
        }
    }

    /** Stops its outputs and its context for good. */
    void retire() {
        retired = true;
        slots.allOutputs().forEach(OutputSlot::retire);
    }

    boolean isRetired() {
        return retired;
    }

    boolean isInOffice() {
        return this == owner.generation();
    }

    /** Says whether this was the first. */
    boolean noteFault(Supplier<String> description) {
        boolean first = firstFault == null;
        if (first) {
            firstFault = description.get();
        }
        return first;
    }

    Optional<String> firstFault() {
        return Optional.ofNullable(firstFault);
    }

    InstanceSpec spec() {
        return spec;
    }

    Outlook outlook() {
        return outlook;
    }

    Slots slots() {
        return slots;
    }

    StandardOutputs standard() {
        return standard;
    }

    InstanceContext context() {
        return context;
    }
}
