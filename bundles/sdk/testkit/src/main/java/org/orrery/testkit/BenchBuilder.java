package org.orrery.testkit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.orrery.glue.Glue;
import org.orrery.model.Buffers;
import org.orrery.model.IdBases;
import org.orrery.model.InstanceSpec;
import org.orrery.runtime.Engine;
import org.orrery.runtime.Instance;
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
    private final List<Blueprint> peers = new ArrayList<>();
    private final List<Consumer<Recorder>> wiring = new ArrayList<>();
    private Buffers buffers = Buffers.DEFAULT;
    private Optional<BenchBuffers> pool = Optional.empty();
    private long time;

    BenchBuilder(Class<C> component, Class<O> outputs) {
        this.component = component;
        this.outputs = outputs;
        blueprint = new Blueprint("subject", component, IdBases.of(1));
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

    /** Puts another instance in the system, with nothing wired, for a component that reads the dictionary or the system. */
    public BenchBuilder<C, O> peer(String name, Class<?> peerComponent) {
        peers.add(new Blueprint(name, peerComponent, IdBases.of(PEER_ID_BLOCK * (peers.size() + 1))));
        return this;
    }

    /** Passes an output's calls on to {@code receiver} once they are recorded. A get needs this to have an answer. */
    public <T> BenchBuilder<C, O> bind(String output, Class<T> type, T receiver) {
        wiring.add(recorder -> recorder.tap(output).forwardTo(type.cast(receiver)));
        return this;
    }

    /** As {@link #bind}, with no recorder in between, so that {@link Allocations} measures the component alone. */
    public <T> BenchBuilder<C, O> bindUnrecorded(String output, Class<T> type, T receiver) {
        wiring.add(recorder -> recorder.tap(output).standAsideFor(type.cast(receiver)));
        return this;
    }

    /** Wires an output to an input of the component itself, or of a peer. It is recorded all the same. */
    public BenchBuilder<C, O> connect(String output, String input) {
        wiring.add(recorder -> recorder.tap(output).forwardTo(recorder.inlet(input)));
        return this;
    }

    public BenchBuilder<C, O> leaveOpen(String output) {
        wiring.add(recorder -> recorder.tap(output).leaveOpen());
        return this;
    }

    /** Constructs the component, wires it and sets it up. What the set-up sends is the first of the record. */
    public Bench<C, O> start() {
        SteppedPlatform platform = new SteppedPlatform();
        platform.setHostTime(time);
        InstanceSpec spec = blueprint.spec(buffers);
        List<InstanceSpec> specs = new ArrayList<>(List.of(spec));
        peers.forEach(peer -> specs.add(peer.spec(buffers)));
        Engine engine = new Engine(specs, buffers, platform);
        Instance instance = engine.instance(spec.name()).orElseThrow();
        pool.ifPresent(lender -> lender.reserveIn(engine));
        Glue glue = blueprint.glue();
        C constructed = component.cast(instance.attach(glue));
        peers.forEach(peer -> engine.instance(peer.name()).orElseThrow().attach(peer.glue()));

        Recorder recorder = new Recorder(engine, instance, platform, component.getClassLoader());
        wiring.forEach(step -> step.accept(recorder));
        recorder.bindAll();
        engine.setUp();
        engine.startAlarms();
        return new Bench<>(
                engine,
                instance,
                new BenchClock(platform),
                recorder,
                constructed,
                () -> component.cast(instance.attach(blueprint.glue())),
                host -> outputs.cast(glue.outputs(host)));
    }
}
