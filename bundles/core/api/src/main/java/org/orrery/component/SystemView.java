package org.orrery.component;

import java.util.List;
import org.orrery.model.Dictionary;
import org.osgi.annotation.versioning.ProviderType;

/** The running system, to read. Nothing here allocates. */
@ProviderType
public interface SystemView {
    Dictionary dictionary();

    /** Every instance, in the assembly's order. */
    List<InstanceView> instances();

    long heapUsedBytes();

    long heapMaxBytes();

    /** How many times the garbage collector has stopped the program. */
    long gcPauses();

    /** For how long, in all. */
    long gcPauseMillis();
}
