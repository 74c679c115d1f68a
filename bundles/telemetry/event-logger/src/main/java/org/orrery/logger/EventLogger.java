package org.orrery.logger;

import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicBoolean;
import org.orrery.component.Active;
import org.orrery.component.Admission;
import org.orrery.component.BeforeQueue;
import org.orrery.component.Command;
import org.orrery.component.CommandStatus;
import org.orrery.component.Context;
import org.orrery.component.Default;
import org.orrery.component.Event;
import org.orrery.component.Input;
import org.orrery.component.Kind;
import org.orrery.component.Migrate;
import org.orrery.component.OnAlarm;
import org.orrery.component.OnDrop;
import org.orrery.component.Outlets;
import org.orrery.component.Output;
import org.orrery.component.SetUp;
import org.orrery.component.Severity;
import org.orrery.component.TearDown;
import org.orrery.component.Telemetry;
import org.orrery.connector.EventHistory;
import org.orrery.connector.EventSink;
import org.orrery.packed.Bytes;
import org.orrery.packed.MaxLength;
import org.orrery.packed.Range;
import org.orrery.packed.U16;
import org.orrery.packed.U32;
import org.orrery.packed.U64;
import org.orrery.records.EventRecord;

/**
 * Filters events, keeps the recent ones, writes them to events.log and the console, and passes them to a downlink.
 *
 * <p>A FATAL passes every filter, and waits for room where other events are dropped. The commands do not use the queue,
 * so they work during a storm.
 */
@Active(queueDepth = 256)
public final class EventLogger {
    private static final int NAME_BYTES = 90;
    /** The rest of the queue is kept for warnings, so that a burst of commands cannot crowd them out. */
    private static final int PERCENT_FOR_ANY_EVENT = 90;

    private static final int MAX_LISTED = 32;
    private static final long REVIEW_NANOS = 1_000_000_000;

    interface Outputs {
        /** Every event that is logged, in order. */
        @Output(optional = true)
        EventSink downlink();

        /** The same events, for other receivers. */
        @Output
        Outlets<EventSink> copies();

        /**
         * Every event as it is raised, on its sender's thread and ahead of the filters and the queue. A receiver must return at
         * once and raise no event.
         */
        @Output
        Outlets<EventSink> observers();

        /** The queue was full. This is raised at most once a second. */
        @Event(severity = Severity.WARNING_HI, format = "Dropped {} events that came too fast. The last was {} ({x})")
        void eventsDropped(@U64 long count, @MaxLength(NAME_BYTES) String last, @U16 int id);

        /** events.log cannot be written. The history, the console and the downlink carry on. */
        @Event(severity = Severity.WARNING_HI, format = "The text log has stopped, and is retried every second: {}")
        void textLogFailed(@MaxLength(250) String cause);

        /** events.log can be written again. */
        @Event(severity = Severity.ACTIVITY_HI, format = "The text log has resumed, with {} events missing")
        void textLogResumed(@U64 long missing);

        /** The filter of a severity, after a change or on request. */
        @Event(severity = Severity.ACTIVITY_HI, format = "{} events are {}")
        void severityFilter(Severity severity, Passage passage);

        /** The filter of an event, after a change or on request. */
        @Event(severity = Severity.ACTIVITY_HI, format = "Event {} ({x}) is {}")
        void eventFilter(@MaxLength(NAME_BYTES) String name, @U16 int id, Passage passage);

        /** The end of the answer to List_Filters. */
        @Event(severity = Severity.ACTIVITY_HI, format = "Listed {} of {} blocked events")
        void filtersListed(@U16 int listed, @U32 int blocked);

        /** A command tried to block a FATAL, or one of the logger's own events. */
        @Event(severity = Severity.WARNING_LO, format = "{} always passes, and cannot be blocked")
        void cannotBlock(@MaxLength(NAME_BYTES) String what);

        /** A command named an event that is not in the dictionary. */
        @Event(severity = Severity.WARNING_LO, format = "There is no event {}.{}")
        void unknownEvent(@MaxLength(NAME_BYTES) String name, @MaxLength(120) String suggestion);

        /** How many events found the queue full. */
        @Telemetry(warnAbove = 0)
        void dropped(@U64 long events);

        /** How many logged events the downlink refused. */
        @Telemetry(warnAbove = 0)
        void downlinkRefused(@U64 long events);
    }

    /** What a filter does. */
    enum Passage {
        PASSED,
        BLOCKED
    }

    /**
     * What is kept and shown.
     *
     * @param history how many recent events can be read back, as orrery events does
     * @param logBytes the size at which events.log becomes events.log.1, replacing the one before
     * @param console the least that the console shows. Command ranks below Activity_Lo here
     * @param diagnostics whether DIAGNOSTIC events pass from the start
     */
    record Settings(
            @Default("1024") @Range(min = 1, max = 100_000) int history,
            @Default("8388608") @Range(min = 65_536) long logBytes,
            @Default("activity-hi") ConsoleLevel console,
            @Default("false") boolean diagnostics) {}

    private final Outputs out;
    private final Context context;
    private final transient EventIndex index;

    private final Filters filters = new Filters();
    private final Drops drops = new Drops();
    private final AtomicBoolean reviewDue = new AtomicBoolean();
    private final History history;
    private final Transcript transcript;
    private final boolean diagnostics;
    private long downlinkRefused;
    private boolean failureReported;

    EventLogger(Outputs out, Settings settings, Context context) {
        this.out = out;
        this.context = context;
        index = new EventIndex(context);
        history = new History(settings.history());
        transcript = new Transcript(context, index, settings.console(), settings.logBytes());
        diagnostics = settings.diagnostics();
        filters.set(Severity.DIAGNOSTIC, !diagnostics);
    }

    /** What a command has set stays, unless the setting itself has changed. */
    @Migrate("diagnostics")
    void followSetting(boolean before) {
        if (diagnostics != before) {
            filters.set(Severity.DIAGNOSTIC, !diagnostics);
        }
    }

    @SetUp
    void publishCounts() {
        out.dropped(drops.total());
        out.downlinkRefused(downlinkRefused);
    }

    @BeforeQueue("events")
    Admission screen(long time, int id, Bytes parameters) {
        for (int i = 0; i < out.observers().size(); i++) {
            out.observers().get(i).event(time, id, parameters);
        }
        if (index.isEssential(id)) {
            return Admission.CONTROL;
        }
        Severity severity = index.severityOf(id);
        if (filters.blocks(severity) || filters.blocks(id)) {
            return Admission.SKIP;
        }
        if (!Transcript.isWarning(severity) && context.self().queue().percentUsed() >= PERCENT_FOR_ANY_EVENT) {
            dropped(time, id, parameters);
            return Admission.SKIP;
        }
        return Admission.ORDINARY;
    }

    /** The events to log. */
    @Input(type = EventSink.class, kind = Kind.ASYNC)
    void events(long time, int id, Bytes parameters) {
        log(time, id, parameters);
        if (context.self().queue().waiting() == 0) {
            transcript.flush();
        }
        watchTranscript();
    }

    /** Reads back the recent events. The last 32 FATALs are kept even when they are no longer recent. */
    @Input(type = EventHistory.class, kind = Kind.SYNC)
    long history(long from, int limit, EventSink reader) {
        return history.read(from, limit, reader);
    }

    /** Raises nothing, since an event about each drop would feed the storm. */
    @OnDrop("events")
    void dropped(long time, int id, Bytes parameters) {
        if (index.severityOf(id) == Severity.FATAL) {
            drops.rescue(time, id, parameters);
        } else {
            drops.count(id);
        }
        reviewSoon();
    }

    @OnDrop("downlink")
    void refused(long time, int id, Bytes parameters) {
        downlinkRefused++;
        reviewSoon();
    }

    /** The receiver accounts for what it misses, and an event about that would be refused too. */
    @OnDrop("copies")
    void copyRefused(int index, long time, int id, Bytes parameters) {}

    /** An observer that has gone is reported by the framework, and an event about each miss would be missed in turn. */
    @OnDrop("observers")
    void unobserved(int observer, long time, int id, Bytes parameters) {}

    /** Runs a second after something went wrong, and never while all is well. */
    @OnAlarm
    void review() {
        reviewDue.set(false);
        logRescuedFatals();
        long count = drops.takeUnreported();
        if (count > 0) {
            int id = drops.lastId();
            out.eventsDropped(count, index.nameOf(id), id);
        }
        publishCounts();
        transcript.review();
        if (failureReported && !transcript.events().hasFailed()) {
            failureReported = false;
            out.textLogResumed(transcript.events().takeLinesLost());
        }
        watchTranscript();
    }

    @TearDown
    void tearDown() {
        transcript.review();
        logRescuedFatals();
        long count = drops.takeUnreported();
        if (count > 0) {
            transcript.noteDrops(count);
        }
        transcript.flush();
    }

    /** Stops logging the events of a severity, other than FATAL. */
    @Command(kind = Kind.SYNC)
    CommandStatus blockSeverity(Severity severity) {
        if (severity == Severity.FATAL) {
            out.cannotBlock(severity.name());
            return CommandStatus.FAILURE;
        }
        filters.set(severity, true);
        out.severityFilter(severity, Passage.BLOCKED);
        return CommandStatus.SUCCESS;
    }

    /** Logs the events of a severity again, except those that are blocked one by one. */
    @Command(kind = Kind.SYNC)
    void passSeverity(Severity severity) {
        filters.set(severity, false);
        out.severityFilter(severity, Passage.PASSED);
    }

    /**
     * Stops logging one event.
     *
     * @param name in full, as fast.Cycle_Slip
     */
    @Command(kind = Kind.SYNC)
    CommandStatus blockEvent(@MaxLength(NAME_BYTES) String name) {
        return byName(name, Passage.BLOCKED);
    }

    /**
     * Logs an event again, unless its severity is blocked.
     *
     * @param name in full, as fast.Cycle_Slip
     */
    @Command(kind = Kind.SYNC)
    CommandStatus passEvent(@MaxLength(NAME_BYTES) String name) {
        return byName(name, Passage.PASSED);
    }

    /** Stops logging the event with an id, which need not be in the dictionary. */
    @Command(kind = Kind.SYNC)
    CommandStatus blockId(@U16 int id) {
        return byId(id, Passage.BLOCKED);
    }

    /** Logs the event with an id again, unless its severity is blocked. */
    @Command(kind = Kind.SYNC)
    CommandStatus passId(@U16 int id) {
        return byId(id, Passage.PASSED);
    }

    /** Raises an event for each blocked severity, and for each of the first 32 blocked events. */
    @Command(kind = Kind.SYNC)
    void listFilters() {
        for (Severity severity : Severity.values()) {
            if (filters.blocks(severity)) {
                out.severityFilter(severity, Passage.BLOCKED);
            }
        }
        int blocked = 0;
        for (int id = 0; id < Filters.IDS; id++) {
            if (filters.blocks(id) && blocked++ < MAX_LISTED) {
                out.eventFilter(index.nameOf(id), id, Passage.BLOCKED);
            }
        }
        out.filtersListed(Math.min(blocked, MAX_LISTED), blocked);
    }

    private CommandStatus byName(String name, Passage passage) {
        OptionalInt id = index.idOf(name);
        if (id.isEmpty()) {
            out.unknownEvent(name, index.suggestionFor(name));
            return CommandStatus.FAILURE;
        }
        return byId(id.getAsInt(), passage);
    }

    private CommandStatus byId(int id, Passage passage) {
        if (passage == Passage.BLOCKED && index.isEssential(id)) {
            out.cannotBlock(index.nameOf(id));
            return CommandStatus.FAILURE;
        }
        filters.set(id, passage == Passage.BLOCKED);
        out.eventFilter(index.nameOf(id), id, passage);
        return CommandStatus.SUCCESS;
    }

    private void log(long time, int id, Bytes parameters) {
        history.add(time, id, parameters, index.severityOf(id) == Severity.FATAL);
        out.downlink().event(time, id, parameters);
        for (int i = 0; i < out.copies().size(); i++) {
            out.copies().get(i).event(time, id, parameters);
        }
        transcript.write(time, id, parameters);
    }

    private void logRescuedFatals() {
        List<EventRecord> rescued = drops.takeFatals();
        for (int i = 0; i < rescued.size(); i++) {
            log(rescued.get(i).time(), rescued.get(i).id(), rescued.get(i).parameters());
        }
    }

    private void watchTranscript() {
        if (transcript.events().hasFailed() && !failureReported) {
            failureReported = true;
            out.textLogFailed(transcript.events().cause());
        }
        if (transcript.needsReview()) {
            reviewSoon();
        }
    }

    private void reviewSoon() {
        if (!reviewDue.get() && !reviewDue.getAndSet(true)) {
            context.setAlarm(context.nanoTime() + REVIEW_NANOS);
        }
    }
}
