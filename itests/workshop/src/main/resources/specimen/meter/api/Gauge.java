package specimen.meter.api;

import org.orrery.component.Connector;

/** A connector type that lives in the same bundle as a component. */
@Connector
public interface Gauge {
    int read();
}
