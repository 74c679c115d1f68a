package org.orrery.component;

import org.osgi.annotation.versioning.ProviderType;

/** An array of output connectors, indexed from 0. Each behaves as an {@link Outlet}. */
@ProviderType
public interface Outlets<T> {
    int size();

    boolean isConnected(int index);

    T get(int index);

    T waiting(int index);

    /** See {@link Outlet#ageNanos}. */
    default long ageNanos(int index) {
        return 0;
    }
}
