package org.orrery.runtime;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.orrery.connector.Incident;
import org.orrery.runtime.gate.Gate;
import org.orrery.runtime.gate.Pause;
import org.orrery.runtime.platform.Platform;

/**
 * The pause of a {@link Transition}, and all that is done in it. That runs on a thread of its own, so that the caller can
 * open the gates again if a component's code does not return.
 */
final class Changeover {
    private enum Phase {
        PREPARING,
        COMMITTED,
        ABANDONED
    }

    private final Engine engine;
    private final Cast cast;
    private final Renewal[] renewals;
    private final List<Runnable> rewiring;
    private final Instance[] paused;
    private final Pause pause;

    /** A keeper of parameters makes pauses of its own, so it is held before all the others, and for as long. */
    private final Pause ofKeepers;

    private final List<Instance> keepers;
    private final List<String> notes = new CopyOnWriteArrayList<>();

    private Phase phase = Phase.PREPARING;
    private volatile @Nullable String refusal;
    private volatile @Nullable Instance atWork;
    private volatile int queued;

    Changeover(Engine engine, Cast cast, Set<Instance> rewired, List<Runnable> rewiring) {
        this.engine = engine;
        this.cast = cast;
        this.rewiring = rewiring;
        renewals = cast.renewals.values().toArray(Renewal[]::new);
        paused = cast.lineup.instances().stream()
                .filter(instance -> rewired.contains(instance)
                        || cast.renewals.containsKey(instance.name())
                        || cast.arrivals.containsKey(instance.name()))
                .toArray(Instance[]::new);
        keepers = engine.lineup().instances().stream()
                .filter(ParameterCommands::isKeeper)
                .toList();
        List<Gate> outer = keepers.stream().map(Instance::gate).toList();
        ofKeepers = new Pause(outer, engine.platform()::nanoTime);
        pause = new Pause(
                Arrays.stream(paused)
                        .map(Instance::gate)
                        .filter(gate -> !outer.contains(gate))
                        .toList(),
                outer,
                engine.platform()::nanoTime);
    }

    static String seconds(long nanos) {
        return BigDecimal.valueOf(nanos, 9).stripTrailingZeros().toPlainString() + " s";
    }

    Transition.Outcome make() throws TransitionException {
        Platform platform = engine.platform();
        boolean inTime = platform.runWithin("changeover", this::run, 2 * platform.stallNanos());
        boolean abandoned = abandonUnlessCommitted();
        openGates();
        Instance slow = atWork;
        if (abandoned) {
            String why = refusal;
            throw new TransitionException(
                    why != null
                            ? why
                            : slow == null
                                    ? "the pause did not come about in time"
                                    : "the state of " + slow.name()
                                            + " was not carried in time: a migration has not returned");
        }
        if (!inTime && slow != null) {
            engine.incidents()
                    .report(
                            Incident.STALLED,
                            slow.name(),
                            "swap",
                            "the pause was ended before its handler returned",
                            0);
        }
        return new Transition.Outcome(
                Math.max(pause.nanos(), pausesAKeeper() ? ofKeepers.nanos() : 0),
                queued + pause.held(),
                List.copyOf(notes));
    }

    private void run() {
        try {
            Platform platform = engine.platform();
            if (!ofKeepers.begin(platform::await, platform.stallNanos())
                    || !pause.begin(platform::await, platform.stallNanos())) {
                refusal = describeStuck();
                return;
            }
            for (Renewal renewal : renewals) {
                if (isAbandoned()) {
                    // The gates are open, so the state is in use again.
                    return;
                }
                atWork = renewal.instance();
                notes.addAll(renewal.carry());
            }
            if (commit()) {
                runHooks();
            }
        } catch (TransitionException e) {
            refusal = e.getMessage();
        } catch (RuntimeException | Error e) {
            refusal = "the state could not be carried: " + Incidents.describe(e);
        } finally {
            openGates();
        }
    }

    private void openGates() {
        pause.end();
        ofKeepers.end();
    }

    private boolean pausesAKeeper() {
        return Arrays.stream(paused).anyMatch(keepers::contains);
    }

    private synchronized boolean isAbandoned() {
        return phase == Phase.ABANDONED;
    }

    private synchronized boolean abandonUnlessCommitted() {
        if (phase == Phase.PREPARING) {
            phase = Phase.ABANDONED;
        }
        return phase == Phase.ABANDONED;
    }

    private synchronized boolean commit() {
        if (phase == Phase.ABANDONED) {
            return false;
        } else if (!engine.replace(cast.lineup)) {
            refusal = "the system is stopping";
            return false;
        }
        phase = Phase.COMMITTED;
        cast.foresee(null);
        for (Renewal renewal : renewals) {
            renewal.commit();
        }
        for (Runnable step : rewiring) {
            step.run();
        }
        for (Instance departed : cast.departures) {
            departed.setLive(false);
        }
        return true;
    }

    /** Every successor is in office first, so what a hook sends is not given to an object whose state has been taken. */
    private void runHooks() {
        for (Renewal renewal : renewals) {
            atWork = renewal.instance();
            renewal.retirePredecessor();
        }
        for (Renewal renewal : renewals) {
            atWork = renewal.instance();
            renewal.resumeSuccessor();
        }
        for (Arrival arrival : cast.arrivals.values()) {
            atWork = arrival.instance();
            arrival.enter();
        }
        int waiting = 0;
        for (Instance instance : paused) {
            waiting += instance.queue().waiting();
        }
        queued = waiting;
    }

    private String describeStuck() {
        String within = " did not pause within " + seconds(engine.platform().stallNanos());
        List<String> lines = new ArrayList<>();
        for (Instance instance : Stream.concat(Arrays.stream(paused), keepers.stream())
                .distinct()
                .toList()) {
            for (Thread thread : instance.gate().callers()) {
                lines.add(instance.name() + within + ": "
                        + Incidents.handlerFrame(
                                        thread.getStackTrace(),
                                        instance.spec().component().className())
                                .map(frame -> "its handler " + frame.getMethodName() + " (" + frame.getFileName() + ":"
                                        + frame.getLineNumber() + ")")
                                .orElse("a handler")
                        + " has not returned, on the thread " + thread.getName());
            }
        }
        return lines.isEmpty()
                ? Arrays.stream(paused).map(Instance::name).collect(Collectors.joining(", ")) + within
                        + ", as a handler was always running"
                : String.join("\n", lines);
    }
}
