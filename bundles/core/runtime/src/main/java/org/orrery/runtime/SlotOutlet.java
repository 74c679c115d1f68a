package org.orrery.runtime;

import org.orrery.component.Outlet;
import org.orrery.glue.ConnectorType;

/** An output as its component sees it. */
record SlotOutlet<T>(OutputSlot<T> slot, T get, T waiting) implements Outlet<T> {
    static <T> SlotOutlet<T> of(OutputSlot<T> slot, ConnectorType<T> type) {
        return new SlotOutlet<>(slot, type.outlet(slot, false), type.outlet(slot, true));
    }

    @Override
    public boolean isConnected() {
        return slot.isBound();
    }

    @Override
    public long ageNanos() {
        return slot.ageNanos();
    }
}
