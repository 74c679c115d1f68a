package org.orrery.processor.sample;

import java.util.List;
import org.orrery.component.Connector;

/** A send that cannot be queued. */
@Connector
public interface Visit {
    void visit(List<? extends Number> numbers, String... labels);
}
