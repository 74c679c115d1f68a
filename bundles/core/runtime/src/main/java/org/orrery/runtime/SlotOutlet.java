package org.orrery.runtime;

import java.util.List;
import org.orrery.component.Outlet;
import org.orrery.component.Outlets;
import org.orrery.glue.ConnectorType;

/** An output as its component sees it. */
record SlotOutlet<T>(OutputSlot<T> slot, T get, T waiting) implements Outlet<T> {
    static <T> SlotOutlet<T> of(OutputSlot<T> slot, ConnectorType<T> type) {
        return new SlotOutlet<>(slot, type.outlet(slot, false), type.outlet(slot, true));
    }

    @Override
    public boolean isConnected() {
        return slot.target() != null;
    }

    /** An arrayed output. */
    record Array<T>(List<SlotOutlet<T>> outlets) implements Outlets<T> {
        @Override
        public int size() {
            return outlets.size();
        }

        @Override
        public boolean isConnected(int index) {
            return index >= 0 && index < size() && outlets.get(index).isConnected();
        }

        @Override
        public T get(int index) {
            return outlets.get(index).get();
        }

        @Override
        public T waiting(int index) {
            return outlets.get(index).waiting();
        }
    }
}
