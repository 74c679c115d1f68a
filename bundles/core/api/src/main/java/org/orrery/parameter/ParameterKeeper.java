package org.orrery.parameter;

import org.orrery.component.CommandStatus;

/**
 * Runs the set and save commands of every instance's parameters. They wait in the keeper's queue and run on its thread, like
 * its own async commands. Names are in full, as the dictionary spells them.
 */
public interface ParameterKeeper {
    /** The value is a {@link org.orrery.value.ValueText}. */
    CommandStatus set(String name, String value);

    CommandStatus save(String name);
}
