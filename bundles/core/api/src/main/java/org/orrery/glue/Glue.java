package org.orrery.glue;

import java.util.Map;

/** The generated half of one instance of a component. Declarative Services makes one for each instance. */
public interface Glue {
    /** The name of the DS component factory that every component bundle offers. */
    String FACTORY = "org.orrery.component";

    /** The property of that factory that holds the component's class name. */
    String CLASS_PROPERTY = "orrery.class";

    /** Implements the component's {@code Outputs} interface. */
    Object outputs(OutputHost host);

    /** Constructs the component, and tells the host of its handlers. */
    Object create(Host host, Map<String, Object> settings);
}
