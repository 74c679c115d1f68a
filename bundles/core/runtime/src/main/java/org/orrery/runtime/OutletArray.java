package org.orrery.runtime;

import java.util.List;
import org.orrery.component.Outlet;
import org.orrery.component.Outlets;

/** An arrayed output, made of single ones. */
public record OutletArray<T>(List<? extends Outlet<T>> outlets) implements Outlets<T> {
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

    @Override
    public long ageNanos(int index) {
        return outlets.get(index).ageNanos();
    }
}
