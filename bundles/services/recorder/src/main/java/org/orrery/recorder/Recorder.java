package org.orrery.recorder;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Optional;
import org.orrery.component.Active;
import org.orrery.component.Admission;
import org.orrery.component.BeforeQueue;
import org.orrery.component.Command;
import org.orrery.component.CommandStatus;
import org.orrery.component.Context;
import org.orrery.component.Default;
import org.orrery.component.Input;
import org.orrery.component.Kind;
import org.orrery.component.Migrate;
import org.orrery.component.OnAlarm;
import org.orrery.component.OnDrop;
import org.orrery.component.SetUp;
import org.orrery.component.TearDown;
import org.orrery.connector.EventSink;
import org.orrery.connector.TelemetrySink;
import org.orrery.model.Dictionary;
import org.orrery.model.Entry;
import org.orrery.packed.Bytes;
import org.orrery.packed.Range;
import org.orrery.packed.Time;
import org.orrery.recording.RecordedDictionary;
import org.orrery.recording.TimeRange;

/**
 * Writes every event and sample to rotating files, each with its dictionary, and plays a time range of them back to the
 * ground. Its senders only copy a record into memory, so no disk can hold them up.
 */
@Active(queueDepth = 1024)
public final class Recorder {
    private static final Duration LEAST_INTERVAL = Duration.ofMillis(10);
    private static final Duration MOST_INTERVAL = Duration.ofMinutes(10);
    private static final long RETRY_NANOS = 1_000_000_000;

    interface Outputs extends RecordingOutputs, PlaybackOutputs {}

    /**
     * The size of the files, and the pace.
     *
     * @param maxBytes the most that its files take together. The oldest are removed to keep to it
     * @param fileBytes the most that one file takes
     * @param keepFreeBytes the room on the disk that it leaves to others
     * @param bufferBytes the memory in which records wait while the disk is busy
     * @param flushInterval the longest that a record waits in memory, from 10 ms to 10 min
     * @param playbackRate the most records that are played back in a second
     */
    record Settings(
            @Default("268435456") @Range(min = 131_072) long maxBytes,

            @Default("1048576") @Range(min = 65_536, max = 268_435_456)
            int fileBytes,

            @Default("1048576") @Range(min = 0) long keepFreeBytes,

            @Default("1048576") @Range(min = 16_384, max = 268_435_456)
            int bufferBytes,

            @Default("1 s") Duration flushInterval,
            @Default("500") @Range(min = 1, max = 10_000) int playbackRate) {}

    /**
     * A dictionary that a swap has brought.
     *
     * @param from the position in the intake of its first record
     */
    private record Change(long from, ByteBuffer dictionary) {}

    private final Outputs out;
    private final Context context;
    private final transient long flushNanos;
    private final transient ByteBuffer dictionary;
    private final transient BitSet ownChannels = new BitSet();
    private final transient Intake.Taker toWriter = this::take;

    private final Intake intake;
    private final Losses losses = new Losses();
    private final Writer writer;
    private final Playback playback;
    private final ArrayDeque<Change> changes = new ArrayDeque<>();
    private boolean flushPlanned;
    private long flushDueNanos;

    /** Whether anything but its own telemetry has come since it last wrote that, which must not keep it awake. */
    private boolean news;

    Recorder(Outputs out, Settings settings, Context context) {
        this.out = out;
        this.context = context;
        Dictionary present = context.system().dictionary();
        dictionary = ByteBuffer.wrap(RecordedDictionary.pack(present));
        check(settings, dictionary);
        flushNanos = settings.flushInterval().toNanos();
        String prefix = context.self().name() + ".";
        present.channels().all().stream()
                .filter(channel -> channel.name().startsWith(prefix))
                .mapToInt(Entry::id)
                .forEach(ownChannels::set);
        intake = new Intake(settings.bufferBytes());
        Archive archive = new Archive(out, settings, context);
        writer = new Writer(out, archive, losses, dictionary);
        playback = new Playback(out, archive, context, settings.playbackRate());
    }

    /** It runs before any hook of the swap, so what those send is recorded under the new dictionary. */
    @Migrate("changes")
    void noteDictionary(ArrayDeque<Change> before) {
        changes.addAll(before);
        if (!changes.isEmpty() && changes.getLast().from() == intake.position()) {
            changes.removeLast();
        }
        changes.add(new Change(intake.position(), dictionary));
    }

    /** The first flush also finishes the file that the last run left. */
    @SetUp
    void setUp() {
        news = true;
        planFlush(0);
        setAlarm();
    }

    /** The events to record. Only those that come before the set-up use the queue. */
    @Input(type = EventSink.class, kind = Kind.ASYNC)
    void loggedEvents(long time, int id, Bytes parameters) {
        offer(true, time, id, parameters);
    }

    /** The samples to record. Only those that come before the set-up use the queue. */
    @Input(type = TelemetrySink.class, kind = Kind.ASYNC)
    void samples(long time, int id, Bytes value) {
        offer(false, time, id, value);
    }

    @BeforeQueue("loggedEvents")
    Admission eventComes(long time, int id, Bytes parameters) {
        offer(true, time, id, parameters);
        return Admission.SKIP;
    }

    @BeforeQueue("samples")
    Admission sampleComes(long time, int id, Bytes value) {
        offer(false, time, id, value);
        return Admission.SKIP;
    }

    @OnDrop("loggedEvents")
    void eventDropped(long time, int id, Bytes parameters) {
        losses.dropped(time);
    }

    @OnDrop("samples")
    void sampleDropped(long time, int id, Bytes value) {
        losses.dropped(time);
    }

    @OnDrop("playback")
    void playbackRefused(boolean isEvent, long time, int id, Bytes bytes) {
        playback.refused();
    }

    @OnAlarm
    void work() {
        try {
            intake.drain(toWriter);
            if (flushPlanned && context.nanoTime() - flushDueNanos >= 0) {
                flushPlanned = false;
                flush();
            }
            playback.stepIfDue();
        } finally {
            setAlarm();
        }
    }

    /** It does not wait for the disk, which may take longer than a stop allows. The next start finishes the file. */
    @TearDown
    void tearDown() {
        intake.drain(toWriter);
        writer.write();
    }

    /**
     * Sends the ground what has been recorded in a range of time, in the order of recording and with the original times.
     *
     * @param from the earliest time
     * @param to the latest time. What is recorded after this command is not played
     */
    @Command(kind = Kind.ASYNC)
    CommandStatus play(@Time long from, @Time long to) {
        intake.drain(toWriter);
        flush();
        boolean started = playback.start(new TimeRange(from, to));
        setAlarm();
        return started ? CommandStatus.SUCCESS : CommandStatus.FAILURE;
    }

    /** Ends the playback, if there is one. */
    @Command(kind = Kind.ASYNC)
    void stopPlayback() {
        playback.stop();
    }

    /** Finishes the present file, so that all that has been recorded can be downlinked. */
    @Command(kind = Kind.ASYNC)
    CommandStatus finishFile() {
        intake.drain(toWriter);
        flush();
        Optional<Hindrance> hindrance = writer.finishFile();
        hindrance.ifPresent(failure -> out.finishFailed(failure.fault(), failure.cause()));
        news = true;
        planFlush(flushNanos);
        setAlarm();
        return hindrance.isEmpty() ? CommandStatus.SUCCESS : CommandStatus.FAILURE;
    }

    /** Any thread may call this. */
    private void offer(boolean isEvent, long time, int id, Bytes bytes) {
        Intake.Outcome outcome = intake.offer(isEvent, time, id, bytes);
        if (outcome == Intake.Outcome.FULL) {
            losses.dropped(time);
        } else if (outcome == Intake.Outcome.KEPT_AND_DUE) {
            context.setAlarm(context.nanoTime());
        }
    }

    private void take(long position, boolean isEvent, long time, int id, Bytes bytes) {
        while (!changes.isEmpty() && position >= changes.getFirst().from()) {
            writer.use(changes.removeFirst().dictionary());
        }
        news |= isEvent || !ownChannels.get(id);
        writer.add(isEvent, time, id, bytes);
        planFlush(flushNanos);
    }

    private void flush() {
        boolean wasStopped = writer.isStopped();
        writer.flush();
        if (news || wasStopped != writer.isStopped()) {
            news = false;
            writer.publishCounts();
        }
        if (writer.isStopped()) {
            planFlush(RETRY_NANOS);
        }
    }

    private void planFlush(long delayNanos) {
        if (!flushPlanned) {
            flushPlanned = true;
            flushDueNanos = context.nanoTime() + delayNanos;
        }
    }

    /** It asks the intake last, since it may just have replaced an alarm that a sender has set. */
    private void setAlarm() {
        if (playback.isActive() && (!flushPlanned || playback.dueNanos() - flushDueNanos < 0)) {
            context.setAlarm(playback.dueNanos());
        } else if (flushPlanned) {
            context.setAlarm(flushDueNanos);
        }
        if (intake.callWhenDue(flushPlanned)) {
            context.setAlarm(context.nanoTime());
        }
    }

    private static void check(Settings settings, ByteBuffer dictionary) {
        long leastFile = Reel.leastBytes(dictionary);
        if (settings.fileBytes() < leastFile) {
            throw new IllegalArgumentException(
                    "a file has no room for records beside the dictionary. Raise file-bytes from "
                            + settings.fileBytes() + " to " + leastFile + " or more");
        } else if (settings.maxBytes() < 2L * settings.fileBytes()) {
            throw new IllegalArgumentException("max-bytes must hold two files. Raise it from " + settings.maxBytes()
                    + " to " + 2L * settings.fileBytes() + ", or lower file-bytes");
        } else if (settings.flushInterval().compareTo(LEAST_INTERVAL) < 0
                || settings.flushInterval().compareTo(MOST_INTERVAL) > 0) {
            throw new IllegalArgumentException("flush-interval must be from 10 ms to 10 min");
        }
    }
}
