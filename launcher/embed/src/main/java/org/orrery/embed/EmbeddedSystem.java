package org.orrery.embed;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.orrery.launch.Operations;
import org.orrery.launch.Outcome;
import org.orrery.launch.Reading;
import org.orrery.launch.Recordings;
import org.orrery.launch.RunningSystem;
import org.orrery.launch.Simulation;
import org.orrery.launch.SystemEvent;
import org.orrery.launch.Update;
import org.orrery.launch.UpdateException;
import org.orrery.launch.UpdateReport;
import org.orrery.launch.Updates;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;

/**
 * A system that runs inside this program until it is closed, or until {@code orrery stop} reaches its state directory. Any
 * thread may call it.
 *
 * <p>Names match whatever their case and underscores, and an unknown one is an {@link IllegalArgumentException}. Commands,
 * telemetry and events need the assembly's {@code core} feature. Without it, or after the end, they throw {@link
 * IllegalStateException}.
 */
public final class EmbeddedSystem implements AutoCloseable {

    private static final Duration COMMAND_PATIENCE = Duration.ofSeconds(10);
    private static final Duration LAST_EVENTS_PATIENCE = Duration.ofMillis(500);

    private final RunningSystem system;
    private final BundleContext framework;
    private final Undo undo;
    private final List<Subscription> subscriptions = new ArrayList<>();
    private final Map<Class<?>, ServiceReference<?>> references = new ConcurrentHashMap<>();
    private final CompletableFuture<Boolean> ended = new CompletableFuture<>();

    /** Does all of the stopping, whoever asks for it. So a listener may ask, and an interrupt cannot cut it short. */
    private final Thread keeper = new Thread(this::keep, "orrery-embedding");

    private boolean takesListeners = true;

    EmbeddedSystem(RunningSystem system, BundleContext framework, Undo undo) {
        this.system = system;
        this.framework = framework;
        this.undo = undo;
        undo.push(this::endSubscriptions);
        keeper.start();
    }

    /** The name that the assembly gives. */
    public String name() {
        return system.name();
    }

    /** Its state directory, through which the command line can reach it too. */
    public Path state() {
        return system.state();
    }

    /**
     * The controls of its clock, if it was {@linkplain Embedding#simulated simulated}. {@link #command} then lets virtual time
     * pass while it waits, and listeners run on the simulation's thread.
     */
    public Optional<Simulation> simulation() {
        return system.simulation();
    }

    /**
     * Sends a command, and waits up to 10 s for its response. An interrupt ends the wait, with {@code NO_RESPONSE}.
     *
     * @param arguments numbers, booleans, strings, enums, {@code byte[]}, {@code Instant}, {@code Duration}, and arrays, lists
     *     and records of those. A string may also hold any of them as {@code orrery cmd} takes it
     * @throws IllegalArgumentException if the dictionary refuses an argument. Nothing is sent then
     */
    public Outcome command(String name, Object... arguments) {
        CompletableFuture<Outcome> outcome = submit(COMMAND_PATIENCE, name, arguments);
        // The commander ends the wait itself, unless it is stuck.
        Duration limit = COMMAND_PATIENCE.plusSeconds(2);
        if (simulation().isPresent()) {
            simulation().get().runUntil(outcome::isDone, limit);
            return outcome.getNow(Outcome.NO_RESPONSE);
        }
        try {
            return outcome.get(limit.toSeconds(), TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return Outcome.NO_RESPONSE;
        } catch (TimeoutException e) {
            return Outcome.NO_RESPONSE;
        } catch (ExecutionException e) {
            throw new IllegalStateException("the commander failed", e);
        }
    }

    /**
     * Sends a command, and returns at once. What depends on the result runs on a thread of the system unless it is given an
     * executor, and so must not block.
     */
    public CompletableFuture<Outcome> submit(Duration patience, String name, Object... arguments) {
        return operations().send(name, Words.of(arguments), patience).toCompletableFuture();
    }

    /** The latest value of a channel, or with {@code INSTANCE.CHANNEL.FIELD} of one field, unless it has never been written. */
    public Optional<Reading> telemetry(String channel) {
        return operations().latest(channel);
    }

    /**
     * Hands a listener the events in the logger's history, and then each new one, in order. What it throws goes to the
     * uncaught-exception handler, and the next event still comes.
     */
    public Subscription listen(Consumer<? super SystemEvent> listener) {
        // So that a system without events says so now.
        operations().events(Long.MAX_VALUE);
        synchronized (subscriptions) {
            if (!takesListeners) {
                throw stopped();
            }
            subscriptions.removeIf(Subscription::hasEnded);
            Subscription subscription = new Subscription(from -> operations().events(from), listener, simulation());
            subscriptions.add(subscription);
            return subscription;
        }
    }

    /** Replaces a running bundle, and puts it on trial. */
    public UpdateReport swap(Path jar) throws UpdateException {
        return updates().make(Update.swap(jar));
    }

    /** For the rest of updating: to confirm, to roll back, to preview, and to apply another assembly. */
    public Updates updates() {
        return service(Updates.class).orElseThrow(this::stopped);
    }

    /** Records instances, for {@code orrery replay}. */
    public Recordings recordings() {
        return system.recordings();
    }

    /** The service behind commands, telemetry and events. */
    public Operations operations() {
        return service(Operations.class)
                .orElseThrow(() -> service(RunningSystem.class).isEmpty()
                        ? stopped()
                        : new IllegalStateException(
                                name() + " cannot be operated. Add core to the features of its assembly."));
    }

    /** Returns once the system has ended, because it was closed or told to stop. */
    public void awaitEnd() throws InterruptedException {
        keeper.join();
    }

    /**
     * Stops the system in order, and returns once its threads have ended and its state directory is free. An instance whose
     * handler hangs is named on the console and left behind. For a listener this returns at once, as the stop waits for listeners.
     */
    @Override
    public void close() {
        system.requestStop();
        synchronized (subscriptions) {
            if (subscriptions.stream().anyMatch(Subscription::isOnItsThread)) {
                return;
            }
        }
        ended.join();
        try {
            keeper.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void keep() {
        try {
            system.awaitStopRequest();
        } catch (InterruptedException e) {
            // Whoever ends a program's threads wants the system to stop too.
        } finally {
            try {
                undo.run();
            } finally {
                ended.complete(true);
            }
        }
    }

    private void endSubscriptions() throws InterruptedException {
        List<Subscription> open;
        synchronized (subscriptions) {
            takesListeners = false;
            open = List.copyOf(subscriptions);
        }
        try {
            Optional<Operations> operations = service(Operations.class);
            if (!open.isEmpty() && operations.isPresent()) {
                operations.get().awaitQueues(LAST_EVENTS_PATIENCE);
            }
        } finally {
            open.forEach(Subscription::close);
        }
    }

    private <T> Optional<T> service(Class<T> type) {
        try {
            // A framework that is not ours may be running the next system by now.
            if (ended.isDone()) {
                return Optional.empty();
            }
            // A simulation asks at every instant, and a search of the registry would take most of its time.
            return Optional.ofNullable(references.compute(
                            type,
                            (key, known) -> known != null && known.getBundle() != null
                                    ? known
                                    : framework.getServiceReference(type)))
                    .map(reference -> type.cast(framework.getService(reference)));
        } catch (IllegalStateException frameworkHasStopped) {
            return Optional.empty();
        }
    }

    private IllegalStateException stopped() {
        return new IllegalStateException(name() + " has stopped.");
    }
}
