package org.orrery.sequencer;

import static org.orrery.component.CommandStatus.FAILURE;
import static org.orrery.component.CommandStatus.SUCCESS;
import static org.orrery.component.Kind.ASYNC;
import static org.orrery.component.Kind.SYNC;
import static org.orrery.file.Folder.MAX_PATH_BYTES;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntConsumer;
import org.orrery.component.Active;
import org.orrery.component.Command;
import org.orrery.component.CommandStatus;
import org.orrery.component.Context;
import org.orrery.component.Default;
import org.orrery.component.Input;
import org.orrery.component.OnAlarm;
import org.orrery.component.OnDrop;
import org.orrery.component.OnResume;
import org.orrery.component.Output;
import org.orrery.component.SetUp;
import org.orrery.component.TearDown;
import org.orrery.connector.CommandSink;
import org.orrery.connector.ResponseSink;
import org.orrery.connector.SourceIds;
import org.orrery.connector.TelemetryReader;
import org.orrery.model.Dictionary;
import org.orrery.model.Names;
import org.orrery.packed.Bytes;
import org.orrery.packed.MaxLength;
import org.orrery.sequence.Problem;
import org.orrery.sequence.Sequence;
import org.orrery.sequencer.Slot.Mode;

/**
 * Runs sequences of commands from files, up to eight at once. It checks each against the dictionary before its first command,
 * and again after a swap.
 *
 * <p>The router answers from any thread, even from within a send, so a response is only noted. All else happens on the
 * sequencer's own thread.
 */
@Active
public final class Sequencer {

    static final int SLOTS = 8;

    private static final long LONGEST_SLEEP_NANOS = Duration.ofDays(365).toNanos();

    /**
     * What an assembly may set.
     *
     * @param timeout how long a sequence waits for each response, unless it says otherwise
     * @param pollPeriod how often a sequence that waits for a condition or an absolute time looks at it
     * @param safingFolder the folder of files/ whose sequences come before others
     */
    record Settings(
            @Default("10 s") Duration timeout,
            @Default("100 ms") Duration pollPeriod,
            @Default("safing") @MaxLength(MAX_PATH_BYTES) String safingFolder) {}

    interface Outputs extends Reports {
        /** To the router's async input. */
        @Output
        CommandSink ordinaryCommands();

        /** To the router's sync input, for the commands of safing sequences. */
        @Output
        CommandSink safingCommands();

        /** To the telemetry store, for conditions. */
        @Output
        TelemetryReader reader();
    }

    private final Outputs out;
    private final Settings settings;
    private final Context context;
    private final Slots slots;
    private final transient Runner runner;

    /** Reading it here has the sequencer paused and renewed by any swap that changes it. */
    private final transient Dictionary dictionary;

    Sequencer(Outputs out, Settings settings, Context context) {
        if (settings.timeout().isZero()) {
            throw new IllegalArgumentException("timeout must be above zero");
        } else if (settings.pollPeriod().toMillis() < 1) {
            throw new IllegalArgumentException("poll-period must be 1 ms or more");
        } else if (!settings.safingFolder().matches("[^/.][^/]*(/[^/.][^/]*)*/?")) {
            throw new IllegalArgumentException("safing-folder must be a folder of files/, such as safing");
        }
        this.out = out;
        this.settings = settings;
        this.context = context;
        dictionary = context.system().dictionary();
        slots = new Slots(out);
        runner = new Runner(out, context, slots, settings.pollPeriod().toNanos());
    }

    @SetUp
    void setUp() {
        slots.publish();
    }

    /** The sequences are checked again once the pause is over. */
    @OnResume
    void wake() {
        context.setAlarm(context.nanoTime());
    }

    @TearDown
    void tearDown() {
        recheck();
        slots.inUse().forEach(index -> slots.cancel(index, "the sequencer has stopped"));
    }

    /** Each index is one source id, and is wired from one of the router's forwarding outputs. */
    @Input(type = ResponseSink.class, kind = SYNC, size = Exchange.SOURCES)
    void responses(int index, int source, int registration, int commandId, CommandStatus status) {
        if (status == CommandStatus.REGISTER_SOURCE) {
            slots.exchange.register(index, SourceIds.marked(source, context.self()));
        } else if (status != CommandStatus.REGISTER
                && (SourceIds.predatesRestart(source, context.self())
                        || !slots.exchange.answer(index, commandId, status))) {
            out.lateResponse(commandId, status);
        }
        wake();
    }

    @OnDrop("ordinaryCommands")
    void commandRefused(int source, int id, Bytes arguments) {
        slots.exchange.refused(source, id);
    }

    @OnDrop("safingCommands")
    void safingCommandRefused(int source, int id, Bytes arguments) {
        slots.exchange.refused(source, id);
    }

    @OnAlarm
    void work() {
        recheck();
        slots.exchange.takeNews();
        long start = context.nanoTime();
        long soonest = Runner.NEVER;
        for (int index = 0; index < SLOTS; index++) {
            long wait = runner.serve(index);
            if (wait != Runner.NEVER) {
                soonest = Math.min(soonest, context.nanoTime() - start + Math.min(wait, LONGEST_SLEEP_NANOS));
            }
        }
        slots.publish();
        if (soonest != Runner.NEVER) {
            context.setAlarm(start + soonest);
        }
        // That may have replaced the alarm of a response that came meanwhile.
        if (slots.exchange.takeNews()) {
            wake();
        }
    }

    /**
     * Checks a sequence and starts it. Success says that it has started, and an event says how it ends.
     *
     * @param path a text or binary sequence in files/
     */
    @Command(kind = ASYNC)
    CommandStatus run(@MaxLength(MAX_PATH_BYTES) String path) {
        recheck();
        OptionalInt running = slots.find(path);
        if (running.isEmpty() || !isSafing(path)) {
            return start(path, false);
        }
        out.safingUnderWay(path, slots.get(running.getAsInt()).line());
        return resume(path);
    }

    /**
     * Checks a sequence, and holds it paused before its first line.
     *
     * @param path a text or binary sequence in files/
     */
    @Command(kind = ASYNC)
    CommandStatus load(@MaxLength(MAX_PATH_BYTES) String path) {
        recheck();
        return start(path, true);
    }

    /**
     * Checks a sequence, and runs nothing.
     *
     * @param path a text or binary sequence in files/
     */
    @Command(kind = ASYNC)
    CommandStatus validate(@MaxLength(MAX_PATH_BYTES) String path) {
        Optional<Sequence> sequence = check(path);
        sequence.ifPresent(valid -> out.sequenceValid(path, valid.commands()));
        return sequence.isPresent() ? SUCCESS : FAILURE;
    }

    /**
     * Holds a sequence, and stops its delays and time limits. A command that it has sent is still awaited.
     *
     * @param path as it was started
     */
    @Command(kind = ASYNC)
    CommandStatus pause(@MaxLength(MAX_PATH_BYTES) String path) {
        return with(path, index -> slots.pause(index, context.nanoTime()));
    }

    /**
     * Lets a paused sequence go on.
     *
     * @param path as it was started
     */
    @Command(kind = ASYNC)
    CommandStatus resume(@MaxLength(MAX_PATH_BYTES) String path) {
        return with(path, index -> {
            Slot slot = slots.get(index);
            if (slot.mode != Mode.RUNNING) {
                release(slot, Mode.RUNNING);
                out.sequenceResumed(path, slot.line());
            }
        });
    }

    /**
     * Has a paused sequence run one line, with its time tag, and pause again.
     *
     * @param path as it was started
     */
    @Command(kind = ASYNC)
    CommandStatus step(@MaxLength(MAX_PATH_BYTES) String path) {
        OptionalInt found = slots.find(path);
        if (found.isPresent() && slots.get(found.getAsInt()).mode != Mode.PAUSED) {
            return refuse(
                    path,
                    slots.get(found.getAsInt()).mode == Mode.STEPPING
                            ? "it has not finished its last step"
                            : "it is not paused. Pause it, or start it with Load");
        }
        return with(path, index -> release(slots.get(index), Mode.STEPPING));
    }

    /**
     * Ends a sequence. A command that it has sent is not taken back.
     *
     * @param path as it was started
     */
    @Command(kind = ASYNC)
    CommandStatus cancel(@MaxLength(MAX_PATH_BYTES) String path) {
        return with(path, index -> slots.cancel(index, "by command"));
    }

    /** Ends every sequence but the safing ones, and one that sends this command. */
    @Command(kind = ASYNC)
    void cancelAll() {
        recheck();
        String thisCommand = context.self().name() + ".Cancel_All";
        slots.inUse().forEach(index -> {
            Slot slot = slots.get(index);
            if (!slot.isSafing && !(slot.phase == Slot.Phase.SENT && slot.sentName.equals(thisCommand))) {
                slots.cancel(index, "by command");
            }
        });
    }

    /** Raises an event for each sequence, with its whole path and the file and line that it is at. */
    @Command(kind = ASYNC)
    void list() {
        recheck();
        slots.inUse().forEach(index -> {
            Slot slot = slots.get(index);
            out.sequenceListed(
                    index + 1,
                    slot.activity(),
                    slot.path,
                    slot.step().file(),
                    slot.step().line());
        });
    }

    private CommandStatus start(String path, boolean paused) {
        boolean isSafing = isSafing(path);
        Optional<Integer> vacancy = slots.vacancy(isSafing && !paused);
        if (slots.find(path).isPresent()) {
            return refuse(path, "it has been started already. Cancel it first");
        } else if (vacancy.isEmpty()) {
            return refuse(path, "all " + SLOTS + " slots are in use. Cancel a sequence first");
        }
        Optional<Sequence> sequence = check(path);
        if (sequence.isEmpty()) {
            return FAILURE;
        }
        int index = vacancy.get();
        Slot slot = slots.get(index);
        if (!slot.isFree()) {
            slots.cancel(index, "its slot is needed for " + path);
        }
        slot.isSafing = isSafing;
        slot.timeoutNanos = settings.timeout().toNanos();
        slots.start(index, path, sequence.get(), context.nanoTime());
        if (paused) {
            slots.pause(index, context.nanoTime());
        }
        slots.publish();
        wake();
        return SUCCESS;
    }

    private Optional<Sequence> check(String path) {
        Sequence sequence = Sequence.read(path, new FolderLibrary(context.files()), dictionary);
        List<Problem> problems = sequence.problems();
        if (problems.isEmpty()) {
            return Optional.of(sequence);
        }
        refuse(path, sequence.sources().isEmpty() ? problems.get(0).text() : "it has " + slots.report(problems));
        return Optional.empty();
    }

    /** After a swap, this comes before any look at a slot's steps. */
    private void recheck() {
        for (int index = 0; index < SLOTS; index++) {
            if (slots.get(index).needsRereading()) {
                List<Problem> problems = slots.get(index).reread(dictionary);
                if (!problems.isEmpty()) {
                    slots.fail(
                            index, "the dictionary has changed, and what is left to run has " + slots.report(problems));
                }
            }
        }
    }

    private CommandStatus with(String path, IntConsumer change) {
        recheck();
        OptionalInt found = slots.find(path);
        if (found.isEmpty()) {
            List<String> paths =
                    slots.inUse().mapToObj(index -> slots.get(index).path).toList();
            return refuse(path, "it is not running." + Names.suggestion(path, paths));
        }
        change.accept(found.getAsInt());
        slots.publish();
        wake();
        return SUCCESS;
    }

    private void release(Slot slot, Mode mode) {
        slot.mode = mode;
        slot.timeline.go(context.nanoTime());
    }

    private boolean isSafing(String path) {
        return path.startsWith(settings.safingFolder().replaceFirst("/?$", "/"));
    }

    private CommandStatus refuse(String path, String reason) {
        out.sequenceRefused(path, reason);
        return FAILURE;
    }
}
