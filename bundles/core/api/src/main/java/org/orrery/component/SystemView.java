package org.orrery.component;

import java.util.List;
import org.orrery.model.Dictionary;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The running system, to read. Nothing here allocates.
 *
 * <p>A swap may change the dictionary and the instances. So ask for them each time, or else in the constructor: a component
 * whose constructor has read one is constructed anew, and its state carried over, whenever that changes.
 */
@ProviderType
public interface SystemView {
    Dictionary dictionary();

    /** Every instance, in the assembly's order. Other settings or array sizes alone do not count as a change. */
    List<InstanceView> instances();

    long heapUsedBytes();

    long heapMaxBytes();

    /** How many times the garbage collector has stopped the program. */
    long gcPauses();

    /** For how long, in all. */
    long gcPauseMillis();
}
