package org.orrery.glue;

import org.orrery.component.Outlet;
import org.orrery.component.Outlets;
import org.osgi.annotation.versioning.ProviderType;

/** What a component's {@code Outputs} interface is implemented with. Connectors go by their names in the descriptor. */
@ProviderType
public interface OutputHost {
    <T> Outlet<T> outlet(String output, ConnectorType<T> type);

    <T> Outlets<T> outlets(String output, ConnectorType<T> type);

    Emitter event(String name);

    Emitter channel(String name);
}
