package org.orrery.runtime;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.orrery.component.BufferPool;
import org.orrery.component.BufferSpace;
import org.orrery.component.InstanceView;
import org.orrery.component.SystemView;
import org.orrery.model.Buffers;
import org.orrery.model.Dictionary;
import org.orrery.model.InstanceSpec;
import org.orrery.runtime.buffer.Pools;
import org.orrery.runtime.platform.Platform;

/**
 * A system of instances. One thread at a time takes it through its life:
 *
 * <ol>
 *   <li>construct it, which reserves every queue;
 *   <li>{@link Instance#attach attach} each instance's code, and {@link OutputSlot#bind bind} the outputs;
 *   <li>{@link #setUp}, {@link #awaitIdle} for the registrations, and {@link #startAlarms};
 *   <li>{@link #stop}.
 * </ol>
 */
public final class Engine implements SystemView {
    /** Of the time for a stop, the queues may take a quarter to drain, and any one instance a sixth. */
    private static final int DRAIN_SHARE = 4;

    private static final int INSTANCE_SHARE = 6;
    private static final long LEAST_PATIENCE_NANOS = 5_000_000;

    private final Platform platform;
    private final Dictionary dictionary;
    private final Incidents incidents;
    private final Pools pools = new Pools();
    private final Map<String, Instance> byName = new LinkedHashMap<>();
    private final List<Instance> instances;
    private final List<InstanceView> views;

    public Engine(List<InstanceSpec> specs, Buffers buffers, Platform platform) {
        this.platform = platform;
        dictionary = new Dictionary(specs, buffers);
        incidents = new Incidents(platform);
        specs.forEach(spec -> byName.put(spec.name(), new Instance(spec, this)));
        instances = List.copyOf(byName.values());
        views = List.copyOf(instances);
    }

    public Optional<Instance> instance(String name) {
        return Optional.ofNullable(byName.get(name));
    }

    public Incidents incidents() {
        return incidents;
    }

    public BufferSpace buffers() {
        return pools;
    }

    /** The pool that is kept under an instance's name, whatever becomes of its component. It is made the first time. */
    public BufferPool reservePool(String owner, List<BufferPool.Bin> bins) {
        return pools.reserve(owner, bins);
    }

    /**
     * Sets up every instance that is attached, in order.
     *
     * @return a line for each whose set-up threw
     */
    public List<String> setUp() {
        List<String> failures = new ArrayList<>();
        for (Instance instance : instances) {
            instance.setUp()
                    .ifPresent(fault ->
                            failures.add(instance.name() + " could not be set up: " + Incidents.describe(fault)));
        }
        return failures;
    }

    /** Waits until no thread has a message to handle, and says whether that was in time. */
    public boolean awaitIdle(long timeoutNanos) {
        return platform.await(this::isIdle, timeoutNanos);
    }

    /** Lets the world in: alarms ring, and sockets connect and deliver. */
    public void startAlarms() {
        instances.forEach(instance -> instance.inbox().alarm().setEnabled(true));
        instances.forEach(instance -> instance.socket().setSystemReady(true));
    }

    /**
     * Stops the alarms, lets the queues drain, and detaches the instances.
     *
     * @param order the name of every instance
     * @return a line for each instance that was left behind
     */
    public List<String> stop(List<String> order, long timeoutNanos) {
        long deadline = platform.nanoTime() + timeoutNanos;
        instances.forEach(instance -> instance.inbox().alarm().setEnabled(false));
        instances.forEach(instance -> instance.socket().setSystemReady(false));
        awaitIdle(timeoutNanos / DRAIN_SHARE);
        List<String> laggards = new ArrayList<>();
        for (String name : order) {
            long left = Math.min(timeoutNanos / INSTANCE_SHARE, (deadline - platform.nanoTime()) / 2);
            instance(name)
                    .orElseThrow()
                    .stop(Math.max(LEAST_PATIENCE_NANOS, left))
                    .ifPresent(laggards::add);
        }
        return laggards;
    }

    /** Stops in the reverse order of set-up. */
    public List<String> stop(long timeoutNanos) {
        List<String> order = new ArrayList<>(byName.keySet());
        Collections.reverse(order);
        return stop(order, timeoutNanos);
    }

    @Override
    public Dictionary dictionary() {
        return dictionary;
    }

    @Override
    public List<InstanceView> instances() {
        return views;
    }

    @Override
    public long heapUsedBytes() {
        return platform.memory().usedBytes();
    }

    @Override
    public long heapMaxBytes() {
        return platform.memory().maxBytes();
    }

    @Override
    public long gcPauses() {
        return platform.memory().pauses();
    }

    @Override
    public long gcPauseMillis() {
        return platform.memory().pauseMillis();
    }

    Platform platform() {
        return platform;
    }

    /** A message may move to a queue that has been looked at already, but not without the total rising. */
    private boolean isIdle() {
        long before = accepted();
        return instances.stream().allMatch(instance -> instance.inbox().isIdle()) && accepted() == before;
    }

    private long accepted() {
        return instances.stream()
                .mapToLong(instance -> instance.queue().accepted())
                .sum();
    }
}
