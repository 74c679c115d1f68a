package org.orrery.commander;

import static java.util.Objects.requireNonNull;
import static org.orrery.component.Kind.SYNC;
import static org.orrery.component.Severity.WARNING_HI;
import static org.orrery.component.Severity.WARNING_LO;

import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.orrery.component.Active;
import org.orrery.component.CommandStatus;
import org.orrery.component.Context;
import org.orrery.component.Default;
import org.orrery.component.Event;
import org.orrery.component.Input;
import org.orrery.component.OnAlarm;
import org.orrery.component.OnDrop;
import org.orrery.component.Output;
import org.orrery.component.SetUp;
import org.orrery.component.TearDown;
import org.orrery.component.Telemetry;
import org.orrery.connector.CommandDesk;
import org.orrery.connector.CommandOutcome;
import org.orrery.connector.CommandSink;
import org.orrery.connector.ResponseSink;
import org.orrery.connector.SourceIds;
import org.orrery.packed.Bytes;
import org.orrery.packed.Range;
import org.orrery.packed.U16;
import org.orrery.packed.U32;
import org.orrery.records.CommandRecord;

/**
 * Sends commands for callers that are not components, and brings each its one outcome.
 *
 * <p>A response names only a source and a command id. So the commander has several source ids, and never uses such a pair
 * again while its response is owed, however late that is. A command whose pairs are all taken waits in a backlog; other
 * commands have pairs of their own, and go past it.
 *
 * <p>The router answers from any thread, even from within a send. So the inputs are sync, and only make a note under a lock
 * that is never held across a connector. The commander's own thread does all the sending and completing.
 */
@Active
public final class Commander {
    /** How many commands with the same id can await their responses at once. */
    static final int SOURCES = 8;

    private static final int NONE = -1;
    private static final int MAX_ID = 0xFFFF;
    /** Longer than anyone waits, and short enough that deadlines can be compared by subtraction. */
    private static final Duration MAX_PATIENCE = Duration.ofDays(36_500);

    /**
     * What an assembly may set.
     *
     * @param backlog how many submissions may wait for their turn. Any more are answered Dropped
     */
    record Settings(
            @Default("256") @Range(min = 0, max = 10_000) int backlog) {}

    interface Outputs {
        /** To the router's async input. */
        @Output
        CommandSink commands();

        /** A command was sent, and its sender has stopped waiting. */
        @Event(
                severity = WARNING_HI,
                format = "Command {x} was not answered in time",
                throttle = 10,
                throttleSeconds = 10)
        void commandTimedOut(@U16 int id);

        /** A response came that nobody was waiting for. */
        @Event(
                severity = WARNING_LO,
                format = "Ignored a late response to command {x}: {}",
                throttle = 10,
                throttleSeconds = 10)
        void lateResponse(@U16 int id, CommandStatus status);

        /** A command was answered Dropped, as the backlog was full or its time ran out there. */
        @Event(
                severity = WARNING_HI,
                format = "Command {x} was not sent: earlier ones are still unanswered",
                throttle = 10,
                throttleSeconds = 10)
        void commandNotSent(@U16 int id);

        /** How many commands were not answered in time. */
        @Telemetry
        void timeouts(@U32 int count);

        /** How many responses were ignored. */
        @Telemetry
        void lateResponses(@U32 int count);

        /** How many commands never left the backlog, or found it full. */
        @Telemetry
        void notSent(@U32 int count);

        /** How many of the commands that timed out are unanswered even now. */
        @Telemetry(warnAbove = 0)
        void overdue(@U32 int count);

        /** How many commands have been handed to the router. */
        @Telemetry
        void dispatched(@U32 int count);
    }

    private final Outputs out;
    private final Settings settings;
    private final Context context;

    /** Guards every field below. */
    private final transient Object lock = new Object();

    /** By the index of the response input; {@link CommandSink#NO_SOURCE} until the router has given one. */
    private final int[] sourceIds = new int[SOURCES];
    /** Each submission without an outcome is here, and either in the backlog or awaited. */
    private final IdentityHashMap<CompletableFuture<CommandOutcome>, Long> deadlines = new IdentityHashMap<>();

    private final Map<CompletableFuture<CommandOutcome>, CommandRecord> backlog = new LinkedHashMap<>();
    /** By pair, which is {@code id * SOURCES + index}. */
    private final Map<Integer, CompletableFuture<CommandOutcome>> awaited = new LinkedHashMap<>();
    /** The arguments of those awaited pairs that are still to be sent. */
    private final Map<Integer, byte[]> unsent = new LinkedHashMap<>();
    /** The pairs that timed out, and whose responses are still owed. */
    private final BitSet overdue = new BitSet();
    /** Outcomes that are still to be handed over. */
    private final Map<CompletableFuture<CommandOutcome>, CommandOutcome> settled = new LinkedHashMap<>();

    /** The pair of the latest send, until it is answered. */
    private int lastSent = NONE;

    private int dispatched;
    private int timeouts;
    private int lateResponses;
    private int notSent;
    private boolean countsChanged = true;
    private boolean closed;

    Commander(Outputs out, Settings settings, Context context) {
        this.out = out;
        this.settings = settings;
        this.context = context;
    }

    @SetUp
    void setUp() {
        publishCounts();
    }

    /** Takes a command to send. */
    @Input(type = CommandDesk.class, kind = SYNC)
    CompletionStage<CommandOutcome> submit(int id, Bytes arguments, Duration patience) {
        if (id <= CommandSink.REGISTER_COMMANDS || id > MAX_ID) {
            return CompletableFuture.completedStage(CommandOutcome.ID_ERROR);
        }
        if (arguments.length() > context.system().dictionary().buffers().command()) {
            return CompletableFuture.completedStage(CommandOutcome.LENGTH_ERROR);
        }
        long deadline = context.nanoTime() + nanosOf(patience);
        CompletableFuture<CommandOutcome> submission = new CompletableFuture<>();
        CommandRecord command = new CommandRecord(CommandSink.NO_SOURCE, id, arguments.copy());
        synchronized (lock) {
            if (closed) {
                return CompletableFuture.completedStage(CommandOutcome.DROPPED);
            }
            wake();
            boolean hasPair = takePair(submission, command);
            if (hasPair || backlog.size() < settings.backlog()) {
                if (!hasPair) {
                    backlog.put(submission, command);
                }
                deadlines.put(submission, deadline);
                return submission.minimalCompletionStage();
            }
            notSent++;
            countsChanged = true;
        }
        out.commandNotSent(id);
        return CompletableFuture.completedStage(CommandOutcome.DROPPED);
    }

    /** Each index is one source id, and is wired from one of the router's forwarding outputs. */
    @Input(type = ResponseSink.class, kind = SYNC, size = SOURCES)
    void responses(int index, int source, int registration, int commandId, CommandStatus status) {
        int pair = commandId * SOURCES + index;
        synchronized (lock) {
            if (closed || status == CommandStatus.REGISTER) {
                return;
            }
            wake();
            if (status == CommandStatus.REGISTER_SOURCE) {
                sourceIds[index] = SourceIds.marked(source, context.self());
                advanceBacklog();
                return;
            }
            boolean own = !SourceIds.predatesRestart(source, context.self());
            if (own && awaited.containsKey(pair) && !unsent.containsKey(pair)) {
                answer(pair, CommandOutcome.valueOf(status.name()));
                return;
            }
            lateResponses++;
            countsChanged = true;
            if (own) {
                overdue.clear(pair);
                advanceBacklog();
            }
        }
        out.lateResponse(commandId, status);
    }

    /** A router whose queue is full has answered by now. One that has gone never will. */
    @OnDrop("commands")
    void refused(int source, int id, Bytes arguments) {
        synchronized (lock) {
            if (lastSent != NONE) {
                answer(lastSent, CommandOutcome.DROPPED);
            }
        }
    }

    @OnAlarm
    void work() {
        sendAll();
        expire();
        handOver();
        synchronized (lock) {
            if (!unsent.isEmpty() || !settled.isEmpty() || countsChanged) {
                wake();
            } else {
                deadlines.values().stream().min((a, b) -> Long.signum(a - b)).ifPresent(context::setAlarm);
            }
        }
    }

    @TearDown
    void tearDown() {
        synchronized (lock) {
            closed = true;
            backlog.keySet().forEach(submission -> settle(submission, CommandOutcome.DROPPED));
            awaited.forEach((pair, submission) ->
                    settle(submission, unsent.containsKey(pair) ? CommandOutcome.DROPPED : CommandOutcome.NO_RESPONSE));
            backlog.clear();
            awaited.clear();
            unsent.clear();
            lastSent = NONE;
        }
        handOver();
    }

    /** Sends what is ready now, and nothing that becomes so meanwhile, so that a flood delays no outcome. */
    private void sendAll() {
        List<Integer> ready;
        synchronized (lock) {
            ready = List.copyOf(unsent.keySet());
        }
        for (int pair : ready) {
            byte[] arguments;
            int source;
            int count;
            synchronized (lock) {
                arguments = unsent.remove(pair);
                if (arguments == null) {
                    return;
                }
                source = sourceIds[pair % SOURCES];
                lastSent = pair;
                count = ++dispatched;
            }
            out.dispatched(count);
            out.commands().command(source, pair / SOURCES, Bytes.of(arguments));
        }
    }

    private void expire() {
        long now = context.nanoTime();
        List<Integer> unanswered;
        List<Integer> abandoned = new ArrayList<>();
        synchronized (lock) {
            unanswered = awaited.keySet().stream()
                    .filter(pair -> !unsent.containsKey(pair) && isDue(requireNonNull(awaited.get(pair)), now))
                    .toList();
            for (int pair : unanswered) {
                overdue.set(pair);
                settle(requireNonNull(awaited.remove(pair)), CommandOutcome.NO_RESPONSE);
            }
            for (var entries = backlog.entrySet().iterator(); entries.hasNext(); ) {
                var waiting = entries.next();
                if (isDue(waiting.getKey(), now)) {
                    abandoned.add(waiting.getValue().id());
                    settle(waiting.getKey(), CommandOutcome.DROPPED);
                    entries.remove();
                }
            }
            timeouts += unanswered.size();
            notSent += abandoned.size();
            countsChanged |= !unanswered.isEmpty() || !abandoned.isEmpty();
        }
        unanswered.forEach(pair -> out.commandTimedOut(pair / SOURCES));
        abandoned.forEach(out::commandNotSent);
        publishCounts();
    }

    private void handOver() {
        Map<CompletableFuture<CommandOutcome>, CommandOutcome> outcomes;
        synchronized (lock) {
            outcomes = new LinkedHashMap<>(settled);
            settled.clear();
        }
        outcomes.forEach(CompletableFuture::complete);
    }

    private void publishCounts() {
        int[] counts;
        synchronized (lock) {
            if (!countsChanged) {
                return;
            }
            countsChanged = false;
            counts = new int[] {timeouts, lateResponses, notSent, overdue.cardinality()};
        }
        out.timeouts(counts[0]);
        out.lateResponses(counts[1]);
        out.notSent(counts[2]);
        out.overdue(counts[3]);
    }

    // The caller of each method from here on holds the lock.

    private boolean takePair(CompletableFuture<CommandOutcome> submission, CommandRecord command) {
        for (int index = 0; index < SOURCES; index++) {
            int pair = command.id() * SOURCES + index;
            if (sourceIds[index] != CommandSink.NO_SOURCE && !awaited.containsKey(pair) && !overdue.get(pair)) {
                awaited.put(pair, submission);
                unsent.put(pair, command.arguments().toArray());
                return true;
            }
        }
        return false;
    }

    /** Called whenever a pair comes free, so that no newer submission can take it first. */
    private void advanceBacklog() {
        backlog.entrySet().removeIf(waiting -> takePair(waiting.getKey(), waiting.getValue()));
    }

    private void answer(int pair, CommandOutcome outcome) {
        settle(requireNonNull(awaited.remove(pair)), outcome);
        if (pair == lastSent) {
            lastSent = NONE;
        }
        advanceBacklog();
    }

    private void settle(CompletableFuture<CommandOutcome> submission, CommandOutcome outcome) {
        deadlines.remove(submission);
        settled.put(submission, outcome);
    }

    private boolean isDue(CompletableFuture<CommandOutcome> submission, long now) {
        return now - requireNonNull(deadlines.get(submission)) >= 0;
    }

    private void wake() {
        context.setAlarm(context.nanoTime());
    }

    private static long nanosOf(Duration patience) {
        return patience.isNegative() ? 0 : (patience.compareTo(MAX_PATIENCE) > 0 ? MAX_PATIENCE : patience).toNanos();
    }
}
