package org.orrery.replay.record;

import org.orrery.component.InstanceView;
import org.orrery.component.QueueView;
import org.orrery.replay.tape.Service;

/** An instance whose every figure is a {@link Service}: one that is being recorded, or one that a tape answers. */
public abstract class FigureView implements InstanceView {
    private final QueueView queue = new Queue();

    protected FigureView() {}

    protected abstract long read(Service figure);

    @Override
    public boolean isRunning() {
        return read(Service.IS_RUNNING) != 0;
    }

    @Override
    public QueueView queue() {
        return queue;
    }

    @Override
    public long cpuNanos() {
        return read(Service.THREAD_CPU_NANOS);
    }

    @Override
    public long faults() {
        return read(Service.FAULTS);
    }

    @Override
    public long restarts() {
        return read(Service.RESTARTS);
    }

    @Override
    public long refusedSends() {
        return read(Service.REFUSED_SENDS);
    }

    @Override
    public long throttledEvents() {
        return read(Service.THROTTLED_EVENTS);
    }

    @Override
    public long ping() {
        return read(Service.PING);
    }

    private final class Queue implements QueueView {
        @Override
        public int capacity() {
            return (int) read(Service.QUEUE_CAPACITY);
        }

        @Override
        public int usedBytes() {
            return (int) read(Service.QUEUE_USED);
        }

        @Override
        public int peakBytes() {
            return (int) read(Service.QUEUE_PEAK);
        }

        @Override
        public int waiting() {
            return (int) read(Service.QUEUE_WAITING);
        }

        @Override
        public long accepted() {
            return read(Service.QUEUE_ACCEPTED);
        }

        @Override
        public long delivered() {
            return read(Service.QUEUE_DELIVERED);
        }

        @Override
        public long refused() {
            return read(Service.QUEUE_REFUSED);
        }

        @Override
        public long merged() {
            return read(Service.QUEUE_MERGED);
        }

        @Override
        public long discarded() {
            return read(Service.QUEUE_DISCARDED);
        }
    }
}
