package org.orrery.runtime;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.orrery.glue.Glue;
import org.orrery.model.InstanceSpec;

/**
 * Takes a running system to other specifications, code or wiring: all the way, or not at all. One thread uses it, in this
 * order, and while it does nothing else attaches, detaches or binds:
 *
 * <ol>
 *   <li>{@link #construct} for each of {@link #toConstruct};
 *   <li>{@link #connect} and {@link #disconnect} for the wires that differ. The others stay as they are;
 *   <li>{@link #commit}, and then {@link #removeDeparted}.
 * </ol>
 *
 * <p>Closing it undoes whatever was prepared and not committed.
 */
public final class Transition implements AutoCloseable {
    /** Constructors and set-ups hold nobody up, so they are given longer than a handler is. */
    private static final int STALLS_TO_PREPARE = 10;

    /**
     * How it went.
     *
     * @param waited how many messages were in the paused queues, and callers at the gates, when the pause ended
     * @param notes what a rollback could not carry back
     */
    public record Outcome(long pauseNanos, int waited, List<String> notes) {}

    private final Engine engine;
    private final Cast cast;
    private final Map<OutputSlot<?>, Runnable> rewiring = new LinkedHashMap<>();
    private final Set<Instance> rewired = new LinkedHashSet<>();
    private boolean committed;

    /**
     * Works out what is to be done, and runs no component's code.
     *
     * @param newCode the instances that get another version of their code
     */
    public Transition(Engine engine, List<InstanceSpec> specs, Set<String> newCode) throws TransitionException {
        this(engine, specs, newCode, Set.of());
    }

    private Transition(Engine engine, List<InstanceSpec> specs, Set<String> newCode, Set<String> sameCode)
            throws TransitionException {
        this.engine = engine;
        cast = new Cast(engine, specs, newCode, sameCode);
        for (Renewal renewal : cast.renewals.values()) {
            renewal.checkQueue();
        }
    }

    /** One that only gives some instances new component objects. Their code is the same, so a trial keeps its faults. */
    public static Transition renewing(Engine engine, Set<String> instances) throws TransitionException {
        return new Transition(engine, engine.lineup().assembly(), Set.of(), instances);
    }

    /** The instances that are renewed or added, in the order of set-up. */
    public List<String> toConstruct() {
        return cast.lineup.instances().stream()
                .map(Instance::name)
                .filter(name -> cast.renewals.containsKey(name) || isAdded(name))
                .toList();
    }

    /** Whether an instance is new. One that keeps its name and changes its component is. */
    public boolean isAdded(String instance) {
        return cast.arrivals.containsKey(instance);
    }

    public void construct(String instance, Glue glue) throws TransitionException {
        construct(instance, glue, false, Optional.empty());
    }

    /** For a rollback. What cannot be carried back comes from the component object that ran before the trial. */
    public void constructBack(String instance, Glue glue, Optional<Object> confirmed) throws TransitionException {
        construct(instance, glue, true, confirmed);
    }

    /** The component object that runs in an instance that is to be renewed. */
    public Optional<Object> predecessor(String instance) {
        return Optional.ofNullable(cast.renewals.get(instance))
                .map(renewal -> renewal.predecessor().component());
    }

    /** What senders will call to reach an input. */
    public Object inlet(String instance, String input, int index) {
        InputSlot<?> slot = cast.generationOf(instance).slots().inputs(input).get(index);
        Renewal renewal = cast.renewals.get(instance);
        return renewal == null ? slot.inlet() : slot.inlet(renewal.successor().typeOf(slot));
    }

    /** The connector type of each input of an instance that has been constructed, by the input's name. */
    public Map<String, Class<?>> connectorClasses(String instance) {
        Renewal renewal = cast.renewals.get(instance);
        Map<String, Class<?>> classes = new LinkedHashMap<>();
        for (Slots.Inlet input : cast.generationOf(instance).slots().allInputs()) {
            classes.put(
                    input.definition().name(),
                    renewal == null
                            ? input.slot().connectorClass().orElseThrow()
                            : renewal.successor().typeOf(input.slot()).type());
        }
        return classes;
    }

    /** Whether an input is there already, and those who are bound to it can stay so. */
    public boolean keepsInlet(String instance, String input, int index) {
        Renewal renewal = cast.renewals.get(instance);
        return renewal == null
                ? !isAdded(instance)
                : renewal.keepsInlet(renewal.generation().slots().inputs(input).get(index));
    }

    /**
     * Wires an output from the commit on.
     *
     * @param receiver none if it is missing for now
     * @param reachable whether an instance that is added may use the receiver in its set-up
     */
    public void connect(String instance, String output, int index, Optional<Object> receiver, boolean reachable) {
        OutputSlot<?> slot = cast.generationOf(instance).slots().outputs(output).get(index);
        Arrival arrival = cast.arrivals.get(instance);
        if (arrival != null && reachable) {
            slot.rewire(true, receiver.map(real -> arrival.standIn(slot, real)).orElse(null));
        }
        rewiring.put(slot, () -> slot.rewire(true, receiver.orElse(null)));
        rewired.add(cast.instance(instance));
    }

    /** Leaves an output open from the commit on, if the instance and the output are still there. */
    public void disconnect(String instance, String output, int index) {
        if (cast.lineup.byName().containsKey(instance) && !isAdded(instance)) {
            OutputSlot<?> former = cast.instance(instance).output(output, index);
            cast.generationOf(instance).slots().counterpart(former).ifPresent(slot -> {
                rewiring.putIfAbsent(slot, () -> slot.rewire(false, null));
                rewired.add(cast.instance(instance));
            });
        }
    }

    /** Sets up the instances that are added, and then pauses those that change and changes them. */
    public Outcome commit() throws TransitionException {
        for (Renewal renewal : cast.renewals.values()) {
            renewal.checkQueue();
        }
        for (Arrival arrival : cast.arrivals.values()) {
            Instance instance = arrival.instance();
            prepare(instance.name(), "set up", () -> {
                Optional<Throwable> fault = instance.setUp();
                if (fault.isPresent()) {
                    throw new TransitionException(
                            instance.name() + " could not be set up: " + Incidents.describe(fault.get()));
                }
            });
        }
        Outcome outcome = new Changeover(engine, cast, rewired, List.copyOf(rewiring.values())).make();
        committed = true;
        cast.renewals.values().forEach(Renewal::tidy);
        return outcome;
    }

    /**
     * Lets the instances that have gone handle what they had accepted, and tears them down.
     *
     * @param order their names, among any others
     * @return a line for each that was left behind
     */
    public List<String> removeDeparted(List<String> order) {
        return cast.departures.stream()
                .sorted(Comparator.comparingInt(instance -> order.indexOf(instance.name())))
                .flatMap(instance -> remove(instance).stream())
                .toList();
    }

    @Override
    public void close() {
        if (!committed) {
            cast.renewals.values().forEach(Renewal::abandon);
            List<Arrival> arrivals = new ArrayList<>(cast.arrivals.values());
            Collections.reverse(arrivals);
            arrivals.forEach(arrival -> remove(arrival.instance()));
        }
    }

    private Optional<String> remove(Instance instance) {
        Optional<String> laggard = engine.stop(instance, engine.platform().stallNanos());
        instance.generation().retire();
        if (engine.instance(instance.name()).isEmpty()) {
            engine.pools().disown(instance.name());
        }
        return laggard;
    }

    private void construct(String name, Glue glue, boolean back, Optional<Object> confirmed)
            throws TransitionException {
        Renewal renewal = cast.renewals.get(name);
        prepare(name, "constructed", () -> {
            if (renewal == null) {
                cast.instance(name).attach(glue);
            } else {
                renewal.construct(glue, back, confirmed);
            }
        });
    }

    private interface Step {
        void run() throws TransitionException;
    }

    /** Runs a component's code on a thread of its own, which can be left behind and takes its thread-locals with it. */
    private void prepare(String name, String done, Step step) throws TransitionException {
        AtomicReference<@Nullable TransitionException> refusal = new AtomicReference<>();
        Runnable task = () -> {
            try {
                step.run();
            } catch (TransitionException e) {
                refusal.set(e);
            } catch (Throwable fault) {
                refusal.set(new TransitionException(
                        name + " could not be " + done + ": " + Incidents.describeRefusal(fault)));
            }
        };
        long limit = STALLS_TO_PREPARE * engine.platform().stallNanos();
        if (!engine.platform().runWithin(name + "-prepare", task, limit)) {
            throw new TransitionException(name + " was not " + done + " within " + Changeover.seconds(limit));
        }
        TransitionException refused = refusal.get();
        if (refused != null) {
            throw refused;
        }
    }
}
