package org.orrery.launcher;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.orrery.assembly.Connection;
import org.orrery.glue.Glue;
import org.orrery.launch.LaunchException;
import org.orrery.launch.RecordingException;
import org.orrery.launch.UpdateException;
import org.orrery.model.InstanceSpec;
import org.orrery.runtime.Engine;
import org.orrery.runtime.Transition;
import org.orrery.runtime.TransitionException;
import org.orrery.runtime.platform.Platform;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.ComponentInstance;

/** The engine's instances, with their code and their bindings, which it takes from one installed setup to the next. */
final class Topology {

    /**
     * What a move did, or would do.
     *
     * @param retired the component objects that were replaced, by instance
     * @param notes what its user should know besides
     */
    record Move(List<String> paused, Duration pause, int waited, Map<String, Object> retired, List<String> notes) {}

    private final BundleContext context;
    private final Platform platform;
    private final Engine engine;
    private final Share share;
    private final Bridges bridges;
    private final Changes changes;
    private final Instantiator instantiator;
    private volatile Installed current;
    private volatile Binder binder;

    Topology(BundleContext context, Installed first, Share share, Platform platform) {
        this.share = share;
        this.context = context;
        this.platform = platform;
        changes = new Changes(platform);
        current = first;
        engine =
                new Engine(first.plan().instances(), first.plan().buffers(), platform, share.whereabouts(first.plan()));
        bridges = new Bridges(engine, platform);
        instantiator = new Instantiator(context, first, engine, platform, changes, bridges::restarted);
        binder = new Binder(context, share.within(first.plan()), engine, changes);
    }

    /** Constructs, binds and sets up every instance. */
    void open() throws LaunchException {
        changes.begin();
        try {
            binder.open();
            instantiator.open();
            List<String> failures = engine.setUp();
            if (!failures.isEmpty()) {
                throw new LaunchException(String.join("\n", failures));
            }
            binder.startReporting();
        } finally {
            changes.end();
        }
    }

    /** Gives a line for each instance that did not stop in time. */
    List<String> stop(long timeoutNanos) {
        changes.close();
        List<String> laggards = new ArrayList<>(engine.stop(StopOrder.of(current.plan()), timeoutNanos));
        laggards.addAll(bridges.stop());
        return List.copyOf(laggards);
    }

    void close() {
        binder.close();
        instantiator.close();
    }

    Engine engine() {
        return engine;
    }

    Share share() {
        return share;
    }

    Bridges bridges() {
        return bridges;
    }

    Platform platform() {
        return platform;
    }

    Installed current() {
        return current;
    }

    List<String> missing() {
        return binder.missing();
    }

    /** Gives one instance a new component object, as a restart of its bundle would. */
    void restart(String instance) {
        changes.make(() -> engine.instance(instance).ifPresent(instantiator::restart));
    }

    /** That of the code which an instance runs, unless it is stopped. */
    Optional<Glue> glueOf(String instance) {
        return instantiator.glueOf(instance);
    }

    /** What starts a recording. */
    interface Start {
        void run() throws RecordingException;
    }

    /** Runs it while nothing else changes the system. */
    void exclusively(Start start) throws RecordingException {
        changes.begin();
        try {
            if (changes.isClosed()) {
                throw new RecordingException("the system is stopping");
            }
            start.run();
        } finally {
            changes.end();
        }
    }

    /** Makes the checks of a move that need no component's code, and changes nothing. */
    Move rehearse(Installed next) throws UpdateException {
        changes.begin();
        try (Transition transition = begin(next)) {
            return new Move(rewiring(next, transition).paused(), Duration.ZERO, 0, Map.of(), List.of());
        } catch (TransitionException e) {
            throw new UpdateException(String.valueOf(e.getMessage()));
        } finally {
            changes.end();
        }
    }

    /**
     * Moves all the way, or not at all. The bundles must be active.
     *
     * @param confirmed for a rollback, the component objects that ran before the trial, by instance
     */
    Move move(Installed next, Optional<Map<String, Object>> confirmed) throws UpdateException {
        changes.begin();
        Map<String, ComponentInstance<?>> glues = new LinkedHashMap<>();
        Binder nextBinder = new Binder(context, share.within(next.plan()), engine, changes);
        try (Transition transition = begin(next)) {
            Map<String, Object> retired = new HashMap<>();
            for (String name : transition.toConstruct()) {
                glues.put(name, instantiator.newGlue(next, name));
                Glue glue = (Glue) requireNonNull(glues.get(name)).getInstance();
                transition.predecessor(name).ifPresent(component -> retired.put(name, component));
                if (confirmed.isPresent()) {
                    transition.constructBack(name, glue, confirmed.map(objects -> objects.get(name)));
                } else {
                    transition.construct(name, glue);
                }
                instantiator.checkInputs(name, transition.connectorClasses(name));
            }
            Rewiring rewiring = rewiring(next, transition);
            nextBinder.openIdle();
            rewiring.prepare(nextBinder);
            List<Connection> news = rewiring.news();
            Transition.Outcome outcome = transition.commit();

            List<String> notes = new ArrayList<>(outcome.notes());
            List<String> stopOrder = StopOrder.of(current.plan());
            current = next;
            notes.addAll(transition.removeDeparted(stopOrder));
            binder.close();
            instantiator.follow(next, glues);
            nextBinder.takeOver(binder);
            binder = nextBinder;
            bridges.follow(next.plan());
            announce(news, notes);
            return new Move(
                    rewiring.paused(), Duration.ofNanos(outcome.pauseNanos()), outcome.waited(), retired, notes);
        } catch (TransitionException | LaunchException e) {
            glues.values().forEach(ComponentInstance::dispose);
            nextBinder.close();
            throw new UpdateException(String.valueOf(e.getMessage()));
        } finally {
            changes.end();
        }
    }

    private Rewiring rewiring(Installed next, Transition transition) {
        return new Rewiring(share.within(current.plan()), share.within(next.plan()), transition);
    }

    private Transition begin(Installed next) throws UpdateException, TransitionException {
        if (changes.isClosed()) {
            throw new UpdateException("the system is stopping");
        }
        share.checkSuccessor(current.plan(), next.plan());
        Set<String> newCode = next.plan().instances().stream()
                .map(InstanceSpec::name)
                .filter(name -> engine.instance(name).isPresent()
                        && !current.bundleOf(name).equals(next.bundleOf(name)))
                .collect(Collectors.toSet());
        try {
            return new Transition(engine, next.plan().instances(), newCode);
        } catch (OutOfMemoryError e) {
            throw new UpdateException("the heap has no room for the new queues. Lower their queue-size");
        }
    }

    /** Returns once the receivers have answered what the senders then ask, so that a new command has its route. */
    private void announce(List<Connection> news, List<String> notes) {
        if (news.isEmpty()) {
            return;
        }
        long patience = platform.stallNanos();
        Binder bound = binder;
        boolean inTime = platform.runWithin("announce", () -> news.forEach(bound::announce), patience)
                && Stream.concat(
                                news.stream().map(Connection::to), news.stream().map(Connection::from))
                        .flatMap(end -> engine.instance(end.instance()).stream())
                        .allMatch(instance -> instance.awaitBacklog(patience));
        if (!inTime) {
            notes.add("Some queues are slow to empty, so a new command may have no route yet");
        }
    }
}
