package org.orrery.runtime;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.orrery.component.BufferPool;
import org.orrery.component.BufferSpace;
import org.orrery.component.InstanceView;
import org.orrery.component.SystemView;
import org.orrery.model.Buffers;
import org.orrery.model.Dictionary;
import org.orrery.model.InstanceSpec;
import org.orrery.parameter.ParameterBank;
import org.orrery.runtime.buffer.Pools;
import org.orrery.runtime.platform.Platform;

/**
 * A system of instances. One thread at a time takes it through its life:
 *
 * <ol>
 *   <li>construct it, which reserves every queue;
 *   <li>{@link Instance#attach attach} each instance's code, and {@link OutputSlot#bind bind} the outputs;
 *   <li>{@link #setUp}, {@link #awaitIdle} for the registrations, and {@link #startAlarms};
 *   <li>any number of {@link Transition}s;
 *   <li>{@link #stop}.
 * </ol>
 */
public final class Engine implements SystemView {
    /** Of the time for a stop, the queues may take a quarter to drain, and any one instance a sixth. */
    private static final int DRAIN_SHARE = 4;

    private static final int INSTANCE_SHARE = 6;
    private static final long LEAST_PATIENCE_NANOS = 5_000_000;

    private final Platform platform;
    private final Buffers sizes;
    private final Whereabouts whereabouts;
    private final Incidents incidents;
    private final Pools pools = new Pools();

    /** Each node has its own even when all run together, so that what is saved does not depend on how they are run. */
    private final Map<String, Bank> banks = new ConcurrentHashMap<>();

    private volatile Lineup lineup;
    private boolean stopping;

    public Engine(List<InstanceSpec> specs, Buffers buffers, Platform platform) {
        this(specs, buffers, platform, Whereabouts.TOGETHER);
    }

    /** An engine for one node of a split assembly has the dictionary of the whole, and only its own instances. */
    public Engine(List<InstanceSpec> specs, Buffers buffers, Platform platform, Whereabouts whereabouts) {
        this.whereabouts = whereabouts;
        this.platform = platform;
        sizes = buffers;
        incidents = new Incidents(platform);
        lineup = Lineup.of(
                shareOf(specs).stream().map(spec -> new Instance(spec, this)).toList(),
                specs,
                new Dictionary(specs, buffers));
    }

    public Optional<Instance> instance(String name) {
        return Optional.ofNullable(lineup.byName().get(name));
    }

    /** One index of an output, unless the instance as it is now has none such. */
    public Optional<OutputSlot<?>> output(String instance, String name, int index) {
        return instance(instance).flatMap(it -> it.generation().slots().findOutput(name, index));
    }

    public Incidents incidents() {
        return incidents;
    }

    /** Those of the first node, for the thread that takes the engine through its life while there is no keeper. */
    public ParameterBank parameters() {
        return bankOn(Whereabouts.FIRST);
    }

    public BufferSpace buffers() {
        return pools;
    }

    /** The pool that is kept under an instance's name, whatever becomes of its component. It is made the first time. */
    public BufferPool reservePool(String owner, List<BufferPool.Bin> bins) {
        return pools.reserve(owner, bins);
    }

    /** Borrows from the pool of an instance, without asking its component. It gives {@link BufferSpace#NONE} if it cannot. */
    public long lend(String owner, int size) {
        return pools.lend(owner, size);
    }

    /**
     * Sets up every instance that is attached, in order.
     *
     * @return a line for each whose set-up threw
     */
    public List<String> setUp() {
        List<String> failures = new ArrayList<>();
        for (Instance instance : lineup.instances()) {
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
        lineup.instances().forEach(instance -> instance.setLive(true));
    }

    /**
     * Stops the alarms, lets the queues drain, and detaches the instances.
     *
     * @param order the names of the instances. Any that it lacks go first
     * @return a line for each instance that was left behind
     */
    public List<String> stop(List<String> order, long timeoutNanos) {
        long deadline = platform.nanoTime() + timeoutNanos;
        synchronized (this) {
            stopping = true;
        }
        List<Instance> instances = new ArrayList<>(lineup.instances());
        instances.sort(Comparator.comparingInt(instance -> order.indexOf(instance.name())));
        instances.forEach(instance -> instance.setLive(false));
        awaitIdle(timeoutNanos / DRAIN_SHARE);
        List<String> laggards = new ArrayList<>();
        for (Instance instance : instances) {
            long left = Math.min(timeoutNanos / INSTANCE_SHARE, (deadline - platform.nanoTime()) / 2);
            stop(instance, Math.max(LEAST_PATIENCE_NANOS, left)).ifPresent(laggards::add);
        }
        return laggards;
    }

    /** Stops in the reverse order of set-up. */
    public List<String> stop(long timeoutNanos) {
        List<String> order =
                new ArrayList<>(lineup.instances().stream().map(Instance::name).toList());
        Collections.reverse(order);
        return stop(order, timeoutNanos);
    }

    @Override
    public Dictionary dictionary() {
        return lineup.dictionary();
    }

    @Override
    public List<InstanceView> instances() {
        return lineup.views();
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

    /** Detaches an instance, and ends its threads. It gives what kept it from ending in time, if anything did. */
    Optional<String> stop(Instance instance, long timeoutNanos) {
        // Those that stopped before it may have had last words for it.
        platform.await(instance.inbox()::isIdle, timeoutNanos / 2);
        Optional<String> laggard = instance.detach(timeoutNanos);
        boolean ended = instance.inbox().stopWorker(laggard.isPresent() ? 0 : timeoutNanos);
        ended &= instance.socket().close(timeoutNanos);
        return ended
                ? laggard
                : laggard.or(() -> Optional.of(instance.name() + " did not stop: its thread has not ended"));
    }

    List<InstanceSpec> shareOf(List<InstanceSpec> specs) {
        return specs.stream().filter(spec -> whereabouts.runsHere(spec.name())).toList();
    }

    Buffers sizes() {
        return sizes;
    }

    /** That of an instance's node. */
    Bank bankOf(Instance instance) {
        return bankOn(whereabouts.nodeOf(instance.name()));
    }

    Whereabouts whereabouts() {
        return whereabouts;
    }

    Pools pools() {
        return pools;
    }

    Lineup lineup() {
        return lineup;
    }

    /** Says whether it did, which it does not once the system is stopping. */
    synchronized boolean replace(Lineup next) {
        if (!stopping) {
            lineup = next;
        }
        return !stopping;
    }

    Platform platform() {
        return platform;
    }

    private Bank bankOn(String node) {
        return banks.computeIfAbsent(node, unused -> new Bank(this, node));
    }

    /** A message may move to a queue that has been looked at already, but not without the total rising. */
    private boolean isIdle() {
        long before = accepted();
        return lineup.instances().stream().allMatch(instance -> instance.inbox().isIdle()) && accepted() == before;
    }

    private long accepted() {
        return lineup.instances().stream()
                .mapToLong(instance -> instance.queue().accepted())
                .sum();
    }
}
