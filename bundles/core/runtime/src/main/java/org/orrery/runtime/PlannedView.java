package org.orrery.runtime;

import org.orrery.component.InstanceView;
import org.orrery.component.QueueView;
import org.orrery.model.InstanceSpec;

/** An instance, with a specification that it may not have taken yet. */
record PlannedView(Instance instance, InstanceSpec spec) implements InstanceView {

    @Override
    public boolean isRunning() {
        return instance.isRunning();
    }

    @Override
    public QueueView queue() {
        return instance.queue();
    }

    @Override
    public long cpuNanos() {
        return instance.cpuNanos();
    }

    @Override
    public long faults() {
        return instance.faults();
    }

    @Override
    public long restarts() {
        return instance.restarts();
    }

    @Override
    public long refusedSends() {
        return instance.refusedSends();
    }

    @Override
    public long throttledEvents() {
        return instance.throttledEvents();
    }

    @Override
    public long ping() {
        return instance.ping();
    }
}
