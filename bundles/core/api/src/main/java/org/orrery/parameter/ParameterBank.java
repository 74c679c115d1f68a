package org.orrery.parameter;

import java.util.List;
import java.util.Map;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The parameters of every instance. The runtime holds their values, so they outlast a swap or a stop of their owner or their
 * keeper. Only the keeper's set-up, commands and alarm may call it. It allocates.
 *
 * <p>Values are given by full name, each as a {@link org.orrery.value.ValueText}.
 */
@ProviderType
public interface ParameterBank {
    /** Every parameter, in the order of the instances and then of declaration. */
    List<ParameterState> all();

    /** Has the owners judge values together with those that would stay, and changes nothing. */
    void validate(Map<String, String> values) throws ParameterException;

    /**
     * Validates values and puts them in force, all or none, at a moment when no cycle is under way.
     *
     * @return how many differ from what was in force
     */
    int apply(Map<String, String> values) throws ParameterException;

    /** As {@link #apply}, with every default. */
    int reset() throws ParameterException;

    /** What the keeper last said was saved. */
    List<StoredValue> saved();

    /** Says what is saved. From now on, a parameter that comes to be and has not been set starts from that. */
    void setSaved(List<StoredValue> values);

    /**
     * Gives each parameter that has not been set or reset its saved value. Each that does not fit, or has to be converted, is
     * reported as an incident.
     */
    void restore() throws ParameterException;

    /** Writes the channel of every parameter again. */
    void publish();
}
