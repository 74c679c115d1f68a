package org.orrery.testkit;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.orrery.component.CommandStatus;
import org.orrery.component.InstanceView;
import org.orrery.connector.CommandSink;
import org.orrery.connector.ResponseSink;
import org.orrery.file.Folder;
import org.orrery.model.ChannelDefinition;
import org.orrery.model.CommandDefinition;
import org.orrery.model.Definition;
import org.orrery.model.Dictionary;
import org.orrery.model.Entry;
import org.orrery.model.EventDefinition;
import org.orrery.model.Names;
import org.orrery.model.ParameterEntry;
import org.orrery.model.Role;
import org.orrery.model.Section;
import org.orrery.model.Type;
import org.orrery.packed.Codec;
import org.orrery.parameter.ParameterException;
import org.orrery.runtime.Engine;
import org.orrery.runtime.Instance;
import org.orrery.runtime.TransitionException;
import org.orrery.runtime.platform.MemoryDisk;
import org.orrery.runtime.platform.MemoryLog;
import org.orrery.runtime.platform.SteppedPeer;
import org.orrery.runtime.platform.SteppedPlatform;
import org.orrery.value.ValueText;
import org.orrery.value.Values;

/**
 * One component on the bench, with a recorder on each of its outputs. Nothing runs unless the test makes it: async
 * messages wait until it dispatches, and time stands still until it moves the clock.
 *
 * <pre>{@code
 * var bench = Bench.of(Thermostat.class, Thermostat.Outputs.class)
 *         .bind("sensor", TemperatureSensor.class, () -> 18f)
 *         .start();
 * bench.input("tick", Tick.class).tick(0, 0);
 * bench.expect(out -> {
 *     out.heater().set(true);
 *     out.temperature(18f);
 * });
 * }</pre>
 *
 * <p>A handler that throws fails the test at the next look at the outputs, unless {@link #takeIncidents} comes first.
 *
 * @param <C> the component
 * @param <O> its {@code Outputs} interface
 */
public final class Bench<C, O> {
    /** The source id of the commands that the bench sends. */
    public static final int SOURCE = 1;

    private static final long PATIENCE_NANOS = 1_000_000_000;

    private final Engine engine;
    private final Instance instance;
    private final BenchClock clock;
    private final Recorder recorder;
    private BenchBuilder<C, O> decisions;
    private C component;

    Bench(
            Engine engine,
            Instance instance,
            BenchClock clock,
            Recorder recorder,
            C component,
            BenchBuilder<C, O> decisions) {
        this.engine = engine;
        this.instance = instance;
        this.clock = clock;
        this.recorder = recorder;
        this.component = component;
        this.decisions = decisions;
    }

    public static <C, O> BenchBuilder<C, O> of(Class<C> component, Class<O> outputs) {
        return new BenchBuilder<>(component, outputs);
    }

    /** For a component that has no {@code Outputs} interface. */
    public static <C> BenchBuilder<C, Object> of(Class<C> component) {
        return of(component, Object.class);
    }

    public C component() {
        return component;
    }

    /** The instance, with its ids, counters and queue. */
    public InstanceView self() {
        return instance;
    }

    public Dictionary dictionary() {
        return engine.dictionary();
    }

    public BenchClock clock() {
        return clock;
    }

    /**
     * An input to call. A message that it refuses throws {@link org.orrery.component.Refusal}.
     *
     * @param name as in an assembly: {@code tick}, {@code pets[2]}, or {@code other.tick} for one of a peer
     */
    public <T> T input(String name, Class<T> type) {
        return type.cast(PortName.parse(name).inlet(engine, instance));
    }

    /** Sends a command and does not dispatch. Arguments are values, or text as an operator would type it. */
    public void send(String command, Object... arguments) {
        Entry<CommandDefinition> entry = find(dictionary().commands(), command);
        Type.Struct type = entry.definition().type();
        input("commands", CommandSink.class)
                .command(SOURCE, entry.id(), Values.encode(type, TypedValues.of(type, List.of(arguments))));
    }

    /** Sends a command, dispatches what is waiting, and gives the status of its response. */
    public CommandStatus command(String command, Object... arguments) {
        int before = recorder.calls(Role.RESPONSES).size();
        send(command, arguments);
        dispatchAll();
        List<List<Object>> responses = recorder.calls(Role.RESPONSES);
        if (responses.size() == before) {
            throw new AssertionError(command + " was not answered");
        }
        return (CommandStatus) responses.get(responses.size() - 1).get(3);
    }

    /**
     * Puts a value in force, as the parameter store would. It is a Java value, or text as {@code orrery cmd} takes it.
     *
     * @throws IllegalArgumentException if it is out of range, or the component refuses it
     */
    public void setParameter(String name, Object value) {
        setParameters(Map.of(name, value));
    }

    /** As {@link #setParameter}, for values that are judged together and come into force together. */
    public void setParameters(Map<String, ?> values) {
        Map<String, String> texts = new HashMap<>();
        values.forEach((name, value) -> {
            ParameterEntry parameter = dictionary().requireParameter(inFull(name));
            Type type = parameter.definition().type();
            texts.put(parameter.name(), ValueText.print(type, TypedValues.of(type, value)));
        });
        try {
            engine.parameters().apply(texts);
        } catch (ParameterException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }

    /** Handles up to so many of the messages that are waiting now, and says how many it did. */
    public int dispatch(int limit) {
        return instance.dispatch(limit);
    }

    /** Handles the messages that are waiting now, and none that they cause. */
    public int dispatchAll() {
        return dispatch(Integer.MAX_VALUE);
    }

    /** Handles messages until the queue is empty. */
    public int drain() {
        int total = 0;
        for (int handled = dispatchAll(); handled > 0; handled = dispatchAll()) {
            total += handled;
        }
        return total;
    }

    /** Has an output's receiver refuse every message, as if its queue were full, or take them again. */
    public void setRefusing(String output, boolean refusing) {
        recorder.tap(output).setRefusing(refusing);
    }

    /** Takes an output's receiver away, as when its bundle stops. */
    public void unbind(String output) {
        recorder.tap(output).unbind();
    }

    /** Gives an output its receiver, late or again. */
    public void bind(String output) {
        recorder.tap(output).bind();
    }

    /**
     * Checks that the component has made exactly these sends, events and telemetry writes, in this order, since the last
     * check. Gets, command responses and the channels of parameters are left out, and a time stamp counts only where the
     * script gives one.
     */
    public void expect(Consumer<O> script) {
        check(false, (out, responses) -> script.accept(out));
    }

    /** As {@link #expect(Consumer)}, with the command responses in their places. */
    public void expect(BiConsumer<O, ResponseSink> script) {
        check(true, script);
    }

    public void expectNothing() {
        check(true, (out, responses) -> {});
    }

    /** Forgets all that has been recorded. */
    public void clear() {
        recorder.clear();
    }

    /** Every time that an event was raised, with its parameters by name. */
    public List<Sample<Map<?, ?>>> events(String event) {
        Entry<EventDefinition> entry = find(dictionary().events(), event);
        return recorder.samples(Role.EVENTS, entry.id(), bytes ->
                (Map<?, ?>) Values.decode(entry.definition().type(), bytes));
    }

    /** Every time that an event was raised, with its parameters as a record. */
    public <R> List<Sample<R>> events(String event, Codec<R> codec) {
        return recorder.samples(Role.EVENTS, find(dictionary().events(), event).id(), codec::decode);
    }

    /** Every value written to a channel. {@link Type} says which class each type is held as. */
    public <V> List<V> telemetry(String channel, Class<V> heldAs) {
        Entry<ChannelDefinition> entry = find(dictionary().channels(), channel);
        return recorder
                .samples(
                        Role.TELEMETRY,
                        entry.id(),
                        bytes -> Values.decode(entry.definition().type(), bytes))
                .stream()
                .map(sample -> heldAs.cast(sample.value()))
                .toList();
    }

    /** Every value written to a channel, as a record and with its time stamp. */
    public <R> List<Sample<R>> telemetry(String channel, Codec<R> codec) {
        return recorder.samples(
                Role.TELEMETRY, find(dictionary().channels(), channel).id(), codec::decode);
    }

    /** The arguments of every call on an output, refused ones too. */
    public List<List<Object>> calls(String output) {
        return recorder.calls(recorder.tap(output));
    }

    /** What the framework has had to report since the last call, such as a handler that threw. */
    public List<Report> takeIncidents() {
        return recorder.takeIncidents();
    }

    /** The folder that the component has from {@code Context.files()}. */
    public Folder files() {
        return clock.platform().storage().of(instance.name()).shared();
    }

    /** The folder that the component has from {@code Context.data()}. */
    public Folder data() {
        return clock.platform().storage().of(instance.name()).own();
    }

    /** What those folders are on. It is in memory, and can be made to fill up, fail and lose its power. */
    public MemoryDisk disk() {
        return clock.platform().disk();
    }

    /** A log that the component writes through its context. */
    public MemoryLog log(String fileName) {
        return clock.platform().log(fileName, 0);
    }

    public MemoryLog console() {
        return clock.platform().console();
    }

    /** The far end of the component's socket. */
    public SteppedPeer peer() {
        return clock.platform().peer(instance.name());
    }

    /** Sets what the component is told of the heap and its collector. */
    public void setMemory(long usedBytes, long maxBytes, long gcPauses, long gcPauseMillis) {
        clock.platform().setMemory(new SteppedPlatform.Figures(usedBytes, maxBytes, gcPauses, gcPauseMillis));
    }

    /** Stops the component as if its bundle had stopped: what is waiting is dropped, and it is torn down. */
    public void stop() {
        instance.detach(PATIENCE_NANOS);
    }

    /** Starts a new component object, as if its bundle had started again. Any that is running is stopped first. */
    public void restart() {
        stop();
        component = decisions.attach(instance);
        instance.setUp();
    }

    /**
     * Puts a new object of the same class in the component's place, as {@code orrery swap} does. Its state is carried, what
     * is waiting stays so, and the inputs and the record go on as they were.
     *
     * @throws IllegalStateException if the swap is refused, and the old object then goes on
     */
    public void swap() {
        swap(unchanged -> {});
    }

    /**
     * As {@link #swap()}, with other settings, sizes, ids, peers or wiring, as {@code orrery apply} gives. What
     * {@code changes} does not name stays as it is. {@code @OnConnect} runs for each output that is new or wired anew.
     */
    public void swap(Consumer<BenchBuilder<C, O>> changes) {
        BenchBuilder<C, O> next = decisions.copy();
        changes.accept(next);
        try {
            component = next.swapIn(engine, recorder, decisions);
        } catch (TransitionException e) {
            throw new IllegalStateException("the swap was refused: " + e.getMessage(), e);
        }
        decisions = next;
    }

    private void check(boolean withResponses, BiConsumer<O, ResponseSink> script) {
        Expectation expectation = new Expectation(instance, engine.dictionary(), recorder);
        script.accept(decisions.outputsOn(expectation), expectation.responses());
        expectation.verify(recorder.takeTrace(withResponses).stream()
                .filter(call -> !call.writesAParameter(dictionary()))
                .toList());
    }

    private String inFull(String name) {
        return name.contains(".") ? name : instance.name() + "." + name;
    }

    private <D extends Definition> Entry<D> find(Section<D> section, String name) {
        String full = inFull(name);
        return section.byName(full)
                .orElseThrow(() -> new IllegalArgumentException(
                        "there is no " + full + "." + Names.suggestion(full, section.names())));
    }
}
