package org.orrery.component;

import org.orrery.model.InstanceSpec;
import org.osgi.annotation.versioning.ProviderType;

/** One instance, to read and to ping. Nothing here allocates, and counts run from the start of the system. */
@ProviderType
public interface InstanceView {
    InstanceSpec spec();

    default String name() {
        return spec().name();
    }

    /** False while its bundle is stopped. Its ids and connections are kept. */
    boolean isRunning();

    /** A passive instance's has a capacity of 0. */
    QueueView queue();

    /** The CPU time that its thread has used, or 0 if it has none. The JDK allocates a few bytes to read it. */
    long cpuNanos();

    /** How many times one of its handlers threw. */
    long faults();

    /** How many times it has been given a new component that starts afresh. A swap is no restart. */
    long restarts();

    /** How many of its sends were refused. */
    long refusedSends();

    /** How many of its events a throttle held back. */
    long throttledEvents();

    /**
     * Asks its thread to show that it is alive, and returns at once. The thread answers between two handlers, ahead of the
     * queue, as soon as it has the instance's lock. One that is stopped or has no thread does not answer.
     *
     * @return how many times it has answered, so that a later call shows whether it has since
     */
    long ping();
}
