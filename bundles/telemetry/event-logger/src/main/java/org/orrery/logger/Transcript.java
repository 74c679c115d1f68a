package org.orrery.logger;

import org.orrery.component.Context;
import org.orrery.component.Migrate;
import org.orrery.component.Severity;
import org.orrery.packed.Bytes;

/** Events as text: all in events.log, FATALs in fatal.log too, and the notable ones on the console. One thread uses it. */
final class Transcript {
    /** More lines than this in a second cannot be read, and would scroll a FATAL away. */
    static final int CONSOLE_LINES_PER_SECOND = 50;

    private static final long SECOND_NANOS = 1_000_000_000;

    private final transient Context context;
    private final transient EventIndex index;
    private final transient Lines lines;
    private final transient ConsoleLevel level;
    private final Repeats repeats;

    private final LogFile events;
    private final LogFile fatals;
    private final LogFile console;
    private long secondStartNanos;
    private int shownThisSecond;
    private int warningsThisSecond;
    private long notShown;

    Transcript(Context context, EventIndex index, ConsoleLevel level, long fileBytes) {
        this.context = context;
        this.index = index;
        this.level = level;
        lines = new Lines(index);
        repeats = new Repeats(index.ids(), context.nanoTime());
        events = new LogFile(context.log("events.log", fileBytes));
        fatals = new LogFile(context.log("fatal.log", fileBytes));
        console = new LogFile(context.console());
    }

    @Migrate("repeats")
    void takeOver(Repeats before) {
        repeats.takeOver(before);
    }

    LogFile events() {
        return events;
    }

    void write(long time, int id, Bytes parameters) {
        Severity severity = index.severityOf(id);
        StringBuilder line = lines.of(time, id, parameters);
        events.append(line);
        if (level.shows(severity)
                && (index.isEssential(id) || (isNews(id, severity, line) && consoleHasRoom(severity)))) {
            console.append(line);
        }
        if (severity == Severity.FATAL) {
            fatals.retry();
            fatals.append(line);
            flush();
        }
    }

    /** For the last words of a logger that can no longer raise events. */
    void noteDrops(long count) {
        events.append(note().append(count).append(" more events were dropped before the logger stopped"));
    }

    void flush() {
        fatals.flush();
        events.flush();
        console.flush();
    }

    /** Whether {@link #review} has something to do. */
    boolean needsReview() {
        return notShown > 0 || events.hasFailed() || fatals.hasFailed() || console.hasFailed();
    }

    /** Tries again whatever has failed, and owns up to what the console left out. */
    void review() {
        fatals.retry();
        events.retry();
        console.retry();
        if (notShown > 0) {
            console.append(note().append(notShown).append(" events came too fast to show here. See events.log"));
            console.flush();
            notShown = 0;
        }
    }

    static boolean isWarning(Severity severity) {
        return severity == Severity.WARNING_HI || severity == Severity.WARNING_LO;
    }

    private StringBuilder note() {
        return lines.begin(context.time(), Severity.WARNING_LO, context.self().name());
    }

    /** Only warnings are thinned: an activity often answers a command, and its sender is watching for it. */
    private boolean isNews(int id, Severity severity, StringBuilder line) {
        return !isWarning(severity) || repeats.admits(id, context.nanoTime(), line);
    }

    /** Warnings have as many lines again, so that chatter cannot hide them. */
    private boolean consoleHasRoom(Severity severity) {
        long now = context.nanoTime();
        if (shownThisSecond == 0 || now - secondStartNanos >= SECOND_NANOS) {
            secondStartNanos = now;
            shownThisSecond = 0;
            warningsThisSecond = 0;
        }
        if ((isWarning(severity) ? warningsThisSecond : shownThisSecond - warningsThisSecond)
                == CONSOLE_LINES_PER_SECOND) {
            notShown++;
            return false;
        }
        shownThisSecond++;
        warningsThisSecond += isWarning(severity) ? 1 : 0;
        return true;
    }
}
