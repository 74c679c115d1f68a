package org.orrery.testkit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.orrery.glue.OutputHost;
import org.orrery.model.Buffers;
import org.orrery.model.IdBases;
import org.orrery.model.InstanceSpec;
import org.orrery.model.Names;
import org.orrery.runtime.Engine;
import org.orrery.runtime.Instance;
import org.orrery.runtime.Transition;
import org.orrery.runtime.TransitionException;
import org.orrery.runtime.platform.MemoryDisk;
import org.orrery.runtime.platform.SteppedPlatform;

/**
 * Decides what an assembly would: settings, sizes, ids and wiring. Every output gets a recorder unless it is left open.
 * Connectors are named as in an assembly, with {@code [index]} if they are arrayed.
 */
public final class BenchBuilder<C, O> {
    private static final int PEER_ID_BLOCK = 0x1000;

    private final Class<C> component;
    private final Class<O> outputs;
    private final Blueprint blueprint;
    private final Map<String, Blueprint> peers = new LinkedHashMap<>();
    private final List<Wire> wiring = new ArrayList<>();
    private int peersNamed;
    private Optional<MemoryDisk> disk = Optional.empty();
    private Buffers buffers = Buffers.DEFAULT;
    private Optional<BenchBuffers> pool = Optional.empty();
    private long time;

    BenchBuilder(Class<C> component, Class<O> outputs) {
        this(component, outputs, new Blueprint("subject", component, IdBases.of(1)));
    }

    private BenchBuilder(Class<C> component, Class<O> outputs, Blueprint blueprint) {
        this.component = component;
        this.outputs = outputs;
        this.blueprint = blueprint;
    }

    /** Gives a setting: a value, text as an assembly would have it, or a list or map of those. */
    public BenchBuilder<C, O> set(String key, Object value) {
        blueprint.set(key, value);
        return this;
    }

    public BenchBuilder<C, O> queueSize(int bytes) {
        blueprint.setQueueSize(bytes);
        return this;
    }

    /** Sizes an array that an assembly would size. Otherwise it has one index. */
    public BenchBuilder<C, O> size(String connector, int size) {
        blueprint.setSize(connector, size);
        return this;
    }

    /** Otherwise each base is 1. */
    public BenchBuilder<C, O> ids(IdBases ids) {
        blueprint.setIds(ids);
        return this;
    }

    public BenchBuilder<C, O> buffers(Buffers sizes) {
        buffers = sizes;
        return this;
    }

    /** Puts a pool of buffers in the system, for the test to lend and inspect. */
    public BenchBuilder<C, O> pool(BenchBuffers lender) {
        pool = Optional.of(lender);
        return this;
    }

    /** The system time at the start, which is otherwise 0. */
    public BenchBuilder<C, O> time(long sysTime) {
        time = sysTime;
        return this;
    }

    /**
     * Puts another instance in the system, with nothing wired, for a component that reads the dictionary or the system. It
     * takes the place and the ids of any peer of that name.
     */
    public BenchBuilder<C, O> peer(String name, Class<?> peerComponent) {
        Blueprint former = peers.get(name);
        return peer(name, peerComponent, former != null ? former.ids() : IdBases.of(PEER_ID_BLOCK * ++peersNamed));
    }

    /** As {@link #peer(String, Class)}, with ids of the test's choosing. */
    public BenchBuilder<C, O> peer(String name, Class<?> peerComponent, IdBases ids) {
        peers.put(name, new Blueprint(name, peerComponent, ids));
        return this;
    }

    /** Takes a peer out of the system, in a {@linkplain Bench#swap(Consumer) swap}. */
    public BenchBuilder<C, O> withoutPeer(String name) {
        if (peers.remove(name) == null) {
            throw new IllegalArgumentException(
                    "there is no peer " + name + "." + Names.suggestion(name, peers.keySet()));
        }
        return this;
    }

    /** Passes an output's calls on to {@code receiver} once they are recorded. A get needs this to have an answer. */
    public <T> BenchBuilder<C, O> bind(String output, Class<T> type, T receiver) {
        wiring.add(new Wire(output, (tap, inlets) -> tap.forwardTo(type.cast(receiver))));
        return this;
    }

    /** As {@link #bind}, with no recorder in between, so that {@link Allocations} measures the component alone. */
    public <T> BenchBuilder<C, O> bindUnrecorded(String output, Class<T> type, T receiver) {
        wiring.add(new Wire(output, (tap, inlets) -> tap.standAsideFor(type.cast(receiver))));
        return this;
    }

    /** Wires an output to an input of the component itself, or of a peer. It is recorded all the same. */
    public BenchBuilder<C, O> connect(String output, String input) {
        wiring.add(new Wire(output, (tap, inlets) -> tap.forwardTo(inlets.apply(input))));
        return this;
    }

    public BenchBuilder<C, O> leaveOpen(String output) {
        wiring.add(new Wire(output, (tap, inlets) -> tap.leaveOpen()));
        return this;
    }

    /** Starts on the disk of an earlier bench, as a system that is started again does. */
    public BenchBuilder<C, O> disk(MemoryDisk earlier) {
        disk = Optional.of(earlier);
        return this;
    }

    /** Constructs the component, wires it and sets it up. What the set-up sends is the first of the record. */
    public Bench<C, O> start() {
        SteppedPlatform platform = new SteppedPlatform(disk.orElseGet(MemoryDisk::new));
        platform.setHostTime(time);
        Engine engine = new Engine(specs(), buffers, platform);
        Instance instance = engine.instance(blueprint.name()).orElseThrow();
        pool.ifPresent(lender -> lender.reserveIn(engine));
        C constructed = attach(instance);
        peers.forEach((name, peer) -> engine.instance(name).orElseThrow().attach(peer.glue()));

        Recorder recorder = new Recorder(engine, instance, platform, component.getClassLoader());
        Map<String, List<Tap>> taps = recorder.plan(
                instance.spec(), wiring, input -> PortName.parse(input).inlet(engine, instance));
        recorder.newIn(taps).stream().filter(tap -> !tap.isOpen()).forEach(Tap::bind);
        recorder.adopt(taps);
        engine.setUp();
        engine.startAlarms();
        return new Bench<>(engine, instance, new BenchClock(platform), recorder, constructed, copy());
    }

    /** The same decisions, less the wiring, which the recorder keeps. */
    BenchBuilder<C, O> copy() {
        BenchBuilder<C, O> copy = new BenchBuilder<>(component, outputs, blueprint.copy());
        copy.peers.putAll(peers);
        copy.peersNamed = peersNamed;
        copy.buffers = buffers;
        copy.pool = pool;
        copy.disk = disk;
        copy.time = time;
        return copy;
    }

    C attach(Instance instance) {
        return component.cast(instance.attach(blueprint.glue()));
    }

    O outputsOn(OutputHost host) {
        return outputs.cast(blueprint.glue().outputs(host));
    }

    /** Takes a system that runs as {@code before} decided to what this has decided, and gives the new component. */
    C swapIn(Engine engine, Recorder recorder, BenchBuilder<C, O> before) throws TransitionException {
        if (!buffers.equals(before.buffers)
                || !pool.equals(before.pool)
                || !disk.equals(before.disk)
                || time != before.time) {
            throw new IllegalArgumentException(
                    "a swap cannot change the buffers, the pool, the disk or the time. Give them before start()");
        }
        String subject = blueprint.name();
        List<InstanceSpec> specs = specs();
        try (Transition transition = new Transition(engine, specs, Set.of(subject))) {
            for (String name : transition.toConstruct()) {
                transition.construct(name, peers.getOrDefault(name, blueprint).glue());
            }
            Map<String, List<Tap>> taps = recorder.plan(
                    specs.get(0), wiring, input -> PortName.parse(input).inlet(transition, specs, subject));
            List<Tap> rewired = recorder.newIn(taps);
            rewired.forEach(tap -> tap.wireIn(transition));
            transition.commit();
            recorder.adopt(taps);
            transition.removeDeparted(List.of());
            rewired.forEach(Tap::announce);
        }
        return component.cast(
                engine.instance(subject).flatMap(Instance::component).orElseThrow());
    }

    private List<InstanceSpec> specs() {
        return Stream.concat(Stream.of(blueprint), peers.values().stream())
                .map(each -> each.spec(buffers))
                .toList();
    }
}
