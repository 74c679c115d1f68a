package org.orrery.runtime;

import java.util.List;
import org.orrery.parameter.ParameterState;

/** What the {@link org.orrery.component.Current} that the runtime gives a component can tell besides. */
public interface ParameterValues {
    /** What the component's record was made of. It is the same list until a value changes. */
    List<ParameterState> states();
}
