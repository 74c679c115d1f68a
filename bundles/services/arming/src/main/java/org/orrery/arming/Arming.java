package org.orrery.arming;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.orrery.component.Active;
import org.orrery.component.Command;
import org.orrery.component.CommandStatus;
import org.orrery.component.Context;
import org.orrery.component.Default;
import org.orrery.component.Event;
import org.orrery.component.Input;
import org.orrery.component.Kind;
import org.orrery.component.OnAlarm;
import org.orrery.component.OnResume;
import org.orrery.component.Referent;
import org.orrery.component.RefersTo;
import org.orrery.component.SetUp;
import org.orrery.component.Severity;
import org.orrery.component.Telemetry;
import org.orrery.connector.Interlock;
import org.orrery.model.CommandDefinition;
import org.orrery.model.Entry;
import org.orrery.model.Names;
import org.orrery.model.Section;
import org.orrery.packed.MaxLength;
import org.orrery.packed.U16;
import org.orrery.packed.U32;

/**
 * Lets each hazardous command through only if it has just been armed, and then only once. The runtime asks as the command
 * reaches its target, so this holds for every source.
 */
@Active
public final class Arming {
    private static final int NAME_BYTES = 160;

    interface Outputs {
        /** A command may be sent once. */
        @Event(severity = Severity.ACTIVITY_HI, format = "{} is armed for {.1f} s")
        void armed(@MaxLength(NAME_BYTES) String command, float seconds);

        /** A command that was armed has come, and is no longer armed. */
        @Event(severity = Severity.ACTIVITY_HI, format = "{} was armed, and has come from source {}")
        void commandPermitted(@MaxLength(NAME_BYTES) String command, @U16 int source);

        /** A command that was not armed has been answered Failure. */
        @Event(severity = Severity.WARNING_HI, format = "{} from source {} was refused. Arm it first")
        void commandRefused(@MaxLength(NAME_BYTES) String command, @U16 int source);

        /** A command did not come within the time limit. */
        @Event(severity = Severity.WARNING_LO, format = "{} did not come in time, and is no longer armed")
        void armingExpired(@MaxLength(NAME_BYTES) String command);

        /** Disarm has run. */
        @Event(severity = Severity.ACTIVITY_HI, format = "No command is armed")
        void disarmed();

        /** Arm named something that is not in the setting commands. */
        @Event(severity = Severity.WARNING_LO, format = "{} is not a command that must be armed.{}")
        void notArmable(@MaxLength(100) String command, @MaxLength(140) String suggestion);

        /** How many commands are armed now. */
        @Telemetry(warnAbove = 0)
        void armedCommands(@U32 int count);

        /** How many commands have been refused. */
        @Telemetry
        void refusals(@U32 int count);
    }

    /**
     * What is hazardous.
     *
     * @param commands the full names of the commands that must be armed first
     * @param timeLimit how long each stays armed
     */
    record Settings(
            @RefersTo(Referent.INTERLOCKED_COMMAND) List<String> commands,
            @Default("30 s") Duration timeLimit) {}

    private final Outputs out;
    private final Context context;
    private final long limitNanos;
    private final transient Section<CommandDefinition> commands;

    /** As the dictionary spells them. */
    private final transient List<String> hazardous;

    /** Guards the fields below. Only channels are written under it, which keeps their values in order. */
    private final transient Object lock = new Object();

    private final Map<String, Long> armedUntil = new HashMap<>();
    private int refusals;

    Arming(Outputs out, Settings settings, Context context) {
        if (settings.timeLimit().isZero()) {
            throw new IllegalArgumentException("no command could come in time. Raise time-limit above 0");
        }
        this.out = out;
        this.context = context;
        limitNanos = settings.timeLimit().toNanos();
        commands = context.system().dictionary().commands();
        hazardous = commands.names().stream()
                .filter(name -> settings.commands().stream().anyMatch(given -> Names.match(given, name)))
                .toList();
    }

    @SetUp
    @OnResume
    void begin() {
        synchronized (lock) {
            armedUntil.keySet().retainAll(hazardous);
            publish();
        }
    }

    /** Is asked by the runtime about each of the commands. It needs no wire. */
    @Input(type = Interlock.class, kind = Kind.SYNC)
    boolean permits(int source, int id) {
        String name = commands.byId(id).map(Entry::name).orElse("");
        boolean armed;
        synchronized (lock) {
            Long until = armedUntil.remove(name);
            armed = until != null && context.nanoTime() - until < 0;
            refusals += armed ? 0 : 1;
            publish();
        }
        if (armed) {
            out.commandPermitted(name, source);
        } else {
            out.commandRefused(name, source);
        }
        return armed;
    }

    @OnAlarm
    void expire() {
        long now = context.nanoTime();
        List<String> expired;
        synchronized (lock) {
            expired = hazardous.stream()
                    .filter(name -> armedUntil.containsKey(name) && now - armedUntil.getOrDefault(name, now) >= 0)
                    .toList();
            expired.forEach(armedUntil::remove);
            publish();
        }
        expired.forEach(out::armingExpired);
    }

    /**
     * Lets a command through once, from any source, if it comes within the time limit.
     *
     * @param command its full name, as valve.Open
     */
    @Command(kind = Kind.SYNC)
    CommandStatus arm(@MaxLength(NAME_BYTES) String command) {
        Optional<String> name = commands.byName(command).map(Entry::name).filter(hazardous::contains);
        if (name.isEmpty()) {
            out.notArmable(command, Names.suggestion(command, hazardous));
            return CommandStatus.FAILURE;
        }
        synchronized (lock) {
            armedUntil.put(name.get(), context.nanoTime() + limitNanos);
            publish();
        }
        out.armed(name.get(), (float) (limitNanos / 1e9));
        return CommandStatus.SUCCESS;
    }

    /** Takes back every arming. */
    @Command(kind = Kind.SYNC)
    void disarm() {
        synchronized (lock) {
            armedUntil.clear();
            publish();
        }
        out.disarmed();
    }

    /** Also sets the alarm for the first arming to expire. */
    private void publish() {
        out.armedCommands(armedUntil.size());
        out.refusals(refusals);
        armedUntil.values().stream()
                .min((one, other) -> Long.signum(one - other))
                .ifPresentOrElse(context::setAlarm, context::cancelAlarm);
    }
}
