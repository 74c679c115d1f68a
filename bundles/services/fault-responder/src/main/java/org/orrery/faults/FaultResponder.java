package org.orrery.faults;

import static org.orrery.component.Kind.ASYNC;
import static org.orrery.component.Kind.SYNC;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.orrery.component.Active;
import org.orrery.component.ChannelNames;
import org.orrery.component.Command;
import org.orrery.component.CommandStatus;
import org.orrery.component.Context;
import org.orrery.component.Default;
import org.orrery.component.Input;
import org.orrery.component.Migrate;
import org.orrery.component.OnAlarm;
import org.orrery.component.OnDrop;
import org.orrery.component.OnResume;
import org.orrery.component.Outlet;
import org.orrery.component.Output;
import org.orrery.component.Rate;
import org.orrery.component.SetUp;
import org.orrery.connector.CommandSink;
import org.orrery.connector.EventSink;
import org.orrery.connector.ResponseSink;
import org.orrery.connector.TelemetryReader;
import org.orrery.model.Names;
import org.orrery.packed.Bytes;
import org.orrery.packed.MaxLength;

/**
 * Watches for the symptoms that its rules name, and answers each fault with commands.
 *
 * <p>It keeps its own time, so a rate group that has stopped does not stop it. All of its work is done on its own thread,
 * except that an event is noted on the thread that raises it.
 */
@Active(queueDepth = 64)
public final class FaultResponder {
    private static final long SHORTEST_PERIOD_NANOS = 1_000_000;

    interface Outputs extends Reports {
        /** To the router's sync input, so that a response goes ahead of the commands that are waiting. */
        @Output
        CommandSink router();

        /** The latest values of the channels. */
        @Output
        Outlet<TelemetryReader> reader();
    }

    /**
     * What to watch, and how often.
     *
     * @param rules the faults, each with its symptoms and its response
     * @param rate how often channels and pings are checked, up to 1 kHz
     * @param groundCounters the channels that count the ground's commands. If there are none, it takes the Dispatched of
     *     every link's pacer and of the command line's commanders
     */
    record Settings(
            List<RuleSettings> rules,
            @Default("10 Hz") Rate rate,
            @ChannelNames List<String> groundCounters) {}

    private final Outputs out;
    private final Context context;
    private final long periodNanos;
    private final transient FaultRule[] rules;
    private final transient Cues cues;
    private final transient Tally tally;
    private final Standing[] standings;
    private final Dispatcher dispatcher;
    private long nextCheck;

    FaultResponder(Outputs out, Settings settings, Context context) {
        this.out = out;
        this.context = context;
        periodNanos = Math.max(
                SHORTEST_PERIOD_NANOS, settings.rate().nanos() / settings.rate().cycles());
        cues = new Cues(context.system().dictionary().events(), settings.rules());
        rules = new RuleReader(out, context.system(), settings.groundCounters(), periodNanos)
                .lookUp(settings.rules(), cues);
        standings = Arrays.stream(rules).map(FaultRule::standing).toArray(Standing[]::new);
        tally = new Tally(out, standings);
        dispatcher = new Dispatcher(out, context, rules);
        nextCheck = context.nanoTime();
    }

    /** Rules are matched by name, since they may have come, gone or moved. */
    @Migrate("standings")
    void takeOver(Standing[] before) {
        for (Standing standing : standings) {
            for (Standing earlier : before) {
                standing.takeOverIfSame(earlier);
            }
        }
    }

    @SetUp
    @OnResume
    void begin() {
        long now = context.nanoTime();
        nextCheck = now + Math.min(nextCheck - now, periodNanos);
        tally.publish();
        if (rules.length > 0) {
            context.setAlarm(now);
        }
    }

    /** Every event that is raised, from the logger's observers. */
    @Input(type = EventSink.class, kind = SYNC)
    void observed(long time, int id, Bytes parameters) {
        if (cues.hear(id, parameters)) {
            context.setAlarm(context.nanoTime());
        }
    }

    /** Each index is one source id, and is wired from one of the router's forwarding outputs. */
    @Input(type = ResponseSink.class, kind = ASYNC, size = Dispatcher.SOURCES)
    void answers(int index, int source, int registration, int commandId, CommandStatus status) {
        dispatcher.hear(index, source, commandId, status);
        context.setAlarm(context.nanoTime());
    }

    @OnDrop("router")
    void routerGone(int source, int id, Bytes arguments) {
        dispatcher.refused();
    }

    @OnAlarm
    void work() {
        cues.acknowledge();
        long now = context.nanoTime();
        boolean checking = now - nextCheck >= 0;
        if (checking) {
            // The checks that a stall has missed are not made up, so it cannot make a channel stale or a ping late.
            nextCheck = now - nextCheck < periodNanos ? nextCheck + periodNanos : now + periodNanos;
        }
        long wait = Long.MAX_VALUE;
        for (FaultRule rule : rules) {
            if (checking) {
                rule.check(now);
            }
            wait = Math.min(wait, respond(rule, now));
            wait = rule.symptoms().isEmpty() ? wait : Math.min(wait, nextCheck - now);
        }
        tally.publish();
        if (wait != Long.MAX_VALUE) {
            context.setAlarm(now + wait);
        }
        if (cues.hasHeardMore()) {
            // That alarm may have replaced the one that the event's thread set.
            context.setAlarm(now);
        }
    }

    /**
     * Lets a disabled rule respond again. A symptom that is still there has to persist anew.
     *
     * @param rule its name
     */
    @Command(kind = ASYNC)
    CommandStatus enable(@MaxLength(RuleSettings.NAME_BYTES) String rule) {
        return change(rule, it -> it.rewatchIf(RuleMode.DISABLED));
    }

    /**
     * Keeps a rule from responding, and ends a response that is under way. Its symptoms are still reported.
     *
     * @param rule its name
     */
    @Command(kind = ASYNC)
    CommandStatus disable(@MaxLength(RuleSettings.NAME_BYTES) String rule) {
        return change(rule, Standing::disable);
    }

    /**
     * Lets a latched rule respond again. It undoes nothing that the response did.
     *
     * @param rule its name
     */
    @Command(kind = ASYNC)
    CommandStatus clear(@MaxLength(RuleSettings.NAME_BYTES) String rule) {
        return change(rule, it -> it.rewatchIf(RuleMode.LATCHED));
    }

    /** Clears every rule that is latched. */
    @Command(kind = ASYNC)
    void clearAll() {
        for (Standing standing : standings) {
            if (standing.mode == RuleMode.LATCHED) {
                clear(standing.name);
            }
        }
    }

    /**
     * Trips a rule as a symptom would, to try its response. It fails if the rule is latched or disabled.
     *
     * @param rule its name
     */
    @Command(kind = ASYNC)
    CommandStatus trip(@MaxLength(RuleSettings.NAME_BYTES) String rule) {
        Optional<Standing> found = find(rule);
        if (found.isPresent() && found.get().mode == RuleMode.WATCHING) {
            found.get().notice("commanded");
            context.setAlarm(context.nanoTime());
            return CommandStatus.SUCCESS;
        }
        found.ifPresent(this::describe);
        return CommandStatus.FAILURE;
    }

    /** Raises Rule_State for each rule. */
    @Command(kind = ASYNC)
    void listRules() {
        for (Standing standing : standings) {
            describe(standing);
        }
    }

    /** Trips a rule that has cause, takes its response on, and says how long after {@code now} it needs attention. */
    private long respond(FaultRule rule, long now) {
        Standing standing = rule.standing();
        standing.takeCue();
        dispatcher.advance(rule);
        // A period between two trips keeps a response that causes its own symptom from taking the whole processor.
        long rest = standing.trips == 0 ? 0 : periodNanos - (now - standing.trippedAt);
        if (standing.hasCause() && standing.response.isIdle() && rest <= 0) {
            out.ruleTripped(standing.name, standing.trip(now, rule.settings().latch()));
            dispatcher.begin(rule);
        }
        if (!standing.response.isIdle()) {
            return standing.response.deadline - now;
        }
        return standing.hasCause() ? rest : Long.MAX_VALUE;
    }

    private CommandStatus change(String rule, Consumer<Standing> change) {
        Optional<Standing> found = find(rule);
        found.ifPresent(change.andThen(this::describe));
        tally.publish();
        return found.isPresent() ? CommandStatus.SUCCESS : CommandStatus.FAILURE;
    }

    private Optional<Standing> find(String rule) {
        Optional<Standing> found = Arrays.stream(standings)
                .filter(standing -> Names.match(standing.name, rule))
                .findFirst();
        if (found.isEmpty()) {
            out.unknownRule(rule);
        }
        return found;
    }

    private void describe(Standing standing) {
        out.ruleState(standing.name, standing.mode, standing.symptomsPresent(), standing.trips);
    }
}
