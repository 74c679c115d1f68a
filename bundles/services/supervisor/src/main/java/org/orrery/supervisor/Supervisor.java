package org.orrery.supervisor;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.orrery.component.Active;
import org.orrery.component.Command;
import org.orrery.component.CommandStatus;
import org.orrery.component.ConnectorException;
import org.orrery.component.Context;
import org.orrery.component.Default;
import org.orrery.component.Event;
import org.orrery.component.InstanceView;
import org.orrery.component.Kind;
import org.orrery.component.Migrate;
import org.orrery.component.OnAlarm;
import org.orrery.component.OnResume;
import org.orrery.component.Output;
import org.orrery.component.Referent;
import org.orrery.component.RefersTo;
import org.orrery.component.SetUp;
import org.orrery.component.Severity;
import org.orrery.component.Telemetry;
import org.orrery.connector.Restarter;
import org.orrery.model.Names;
import org.orrery.packed.MaxLength;
import org.orrery.packed.Range;
import org.orrery.packed.U16;
import org.orrery.packed.U32;

/** Restarts one instance and leaves the others running: on command, or when its handlers keep throwing. */
@Active
public final class Supervisor {
    private static final int NAME_BYTES = 64;
    private static final long PERIOD_NANOS = 1_000_000_000;

    interface Outputs {
        /** To the launcher. */
        @Output
        Restarter restarter();

        /** An instance keeps throwing, and a rule restarts it. */
        @Event(severity = Severity.WARNING_HI, format = "{} keeps throwing: restart {} of {}")
        void restartingByRule(@MaxLength(NAME_BYTES) String instance, @U16 int restart, @U16 int maxRestarts);

        /** Restart has asked for a restart. The reporter says how it ends. */
        @Event(severity = Severity.ACTIVITY_HI, format = "Restarting {}")
        void restartingByCommand(@MaxLength(NAME_BYTES) String instance);

        /** An instance goes on throwing, and its rule has no restarts left. */
        @Event(
                severity = Severity.WARNING_HI,
                format = "{} keeps throwing after {} restarts, and is left as it is. Reset_Restarts allows more")
        void gaveUp(@MaxLength(NAME_BYTES) String instance, @U16 int restarts);

        /** The launcher did not take the request, as when the system is stopping. */
        @Event(severity = Severity.WARNING_HI, format = "The launcher would not restart {}")
        void restartRefused(@MaxLength(NAME_BYTES) String instance);

        /** Restart named something that is not an instance. */
        @Event(severity = Severity.WARNING_LO, format = "There is no instance {}.{}")
        void unknownInstance(@MaxLength(NAME_BYTES) String instance, @MaxLength(100) String suggestion);

        /** Reset_Restarts has run. */
        @Event(severity = Severity.ACTIVITY_HI, format = "Every rule has all of its restarts again")
        void restartsReset();

        /** How many restarts it has asked for, by rule or by command. */
        @Telemetry
        void restarts(@U32 int count);

        /** How many rules have given up. */
        @Telemetry(warnAbove = 0)
        void givenUp(@U32 int count);
    }

    /**
     * When to restart an instance.
     *
     * @param instance its name
     * @param faults how many times its handlers must throw
     * @param within the time in which they must
     * @param maxRestarts how many times this rule may restart it, until Reset_Restarts
     */
    record RestartRule(
            @RefersTo(Referent.INSTANCE) String instance,

            @Default("3") @Range(min = 1, max = Vigil.MOST_FAULTS)
            int faults,

            @Default("1 min") Duration within,
            @Default("3") @U16 int maxRestarts) {
        RestartRule {
            if (within.isZero()) {
                throw new IllegalArgumentException(
                        "the faults of " + instance + " would be forgotten at once. Raise within above 0");
            }
        }
    }

    /**
     * What to supervise.
     *
     * @param restart the rules, which are checked once a second
     */
    record Settings(List<RestartRule> restart) {}

    private final Outputs out;
    private final Settings settings;
    private final Context context;
    private final transient List<InstanceView> subjects;
    private final Vigil[] vigils;
    private int restarts;

    Supervisor(Outputs out, Settings settings, Context context) {
        this.out = out;
        this.settings = settings;
        this.context = context;
        subjects = settings.restart().stream()
                .map(rule -> find(rule.instance())
                        .orElseThrow(() -> new IllegalArgumentException(rule.instance() + " is not an instance")))
                .toList();
        vigils = subjects.stream()
                .map(subject -> new Vigil(subject.name(), subject.faults()))
                .toArray(Vigil[]::new);
    }

    /** The rules of one instance are matched in their order. */
    @Migrate("vigils")
    void takeOver(Vigil[] before) {
        boolean[] taken = new boolean[before.length];
        for (Vigil vigil : vigils) {
            for (int i = 0; i < before.length; i++) {
                if (!taken[i] && before[i].instance.equals(vigil.instance)) {
                    taken[i] = true;
                    vigil.takeOver(before[i]);
                    break;
                }
            }
        }
    }

    @SetUp
    @OnResume
    void begin() {
        publish();
        if (vigils.length > 0) {
            context.setAlarm(context.nanoTime() + PERIOD_NANOS);
        }
    }

    @OnAlarm
    void check() {
        long now = context.nanoTime();
        for (int i = 0; i < vigils.length; i++) {
            RestartRule rule = settings.restart().get(i);
            Vigil vigil = vigils[i];
            if (!vigil.keepsThrowing(subjects.get(i).faults(), now, rule)) {
                continue;
            }
            vigil.givenUp = vigil.restarts >= rule.maxRestarts();
            if (vigil.givenUp) {
                out.gaveUp(vigil.instance, vigil.restarts);
                publish();
            } else {
                out.restartingByRule(vigil.instance, ++vigil.restarts, rule.maxRestarts());
                ask(vigil.instance);
            }
        }
        if (vigils.length > 0) {
            context.setAlarm(now + PERIOD_NANOS);
        }
    }

    /**
     * Has an instance torn down, constructed and set up afresh. It loses its state and the messages that are waiting. This
     * uses up none of a rule's restarts.
     *
     * @param instance its name
     */
    @Command(kind = Kind.ASYNC)
    CommandStatus restart(@MaxLength(NAME_BYTES) String instance) {
        Optional<String> name = find(instance).map(InstanceView::name);
        if (name.isEmpty()) {
            List<String> known = context.system().instances().stream()
                    .map(InstanceView::name)
                    .toList();
            out.unknownInstance(instance, Names.suggestion(instance, known));
            return CommandStatus.FAILURE;
        }
        out.restartingByCommand(name.get());
        return ask(name.get()) ? CommandStatus.SUCCESS : CommandStatus.FAILURE;
    }

    /** Gives every rule all of its restarts again. */
    @Command(kind = Kind.ASYNC)
    void resetRestarts() {
        for (Vigil vigil : vigils) {
            vigil.reset();
        }
        out.restartsReset();
        publish();
    }

    private boolean ask(String instance) {
        for (Vigil vigil : vigils) {
            if (vigil.instance.equals(instance)) {
                vigil.startAfresh();
            }
        }
        if (!isTaken(instance)) {
            out.restartRefused(instance);
            return false;
        }
        restarts++;
        publish();
        return true;
    }

    private boolean isTaken(String instance) {
        try {
            return out.restarter().restart(instance);
        } catch (ConnectorException launcherGone) {
            return false;
        }
    }

    private Optional<InstanceView> find(String name) {
        return context.system().instances().stream()
                .filter(instance -> Names.match(instance.name(), name))
                .findFirst();
    }

    private void publish() {
        out.restarts(restarts);
        out.givenUp((int) Arrays.stream(vigils).filter(vigil -> vigil.givenUp).count());
    }
}
