package org.orrery.recorder;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Optional;
import org.orrery.comms.Backlog;
import org.orrery.component.Context;
import org.orrery.file.FileException;
import org.orrery.file.FileFault;
import org.orrery.recorder.Shelves.Stored;
import org.orrery.recording.Part;
import org.orrery.recording.TimeRange;

/**
 * Sends the records of a time range in small batches, each only when nothing waits for the ground. It looks at every block
 * of every file, since the clock may have been set back.
 */
final class Playback {
    private static final long NANOS_PER_SECOND = 1_000_000_000;
    private static final int BATCHES_PER_SECOND = 50;
    private static final long NO_PEER_NANOS = 250_000_000;

    /** A search goes on after a rest, in which recording and commands go on. */
    private static final long SEARCH_NANOS = 2_000_000;

    /** The most blocks and records that one step looks at. */
    private static final int STEP_WORK = 2048;

    /** How a playback came to its end. */
    enum Ending {
        COMPLETE,
        STOPPED
    }

    /** A file, as far as it had been written when the playback began. */
    private record Wanted(long number, long size) {}

    private final transient PlaybackOutputs out;
    private final transient Archive archive;
    private final transient Context context;
    private final transient int batch;
    private final transient long batchNanos;
    private transient boolean refused;

    private final ArrayDeque<Wanted> files = new ArrayDeque<>();
    private final Cursor cursor = new Cursor();
    private TimeRange range = TimeRange.ALL;
    private boolean active;
    private boolean waitingForPeer;
    private long dueNanos;
    private long played;
    private long skipped;
    private int unreadable;

    Playback(PlaybackOutputs out, Archive archive, Context context, int rate) {
        this.out = out;
        this.archive = archive;
        this.context = context;
        batch = (rate + BATCHES_PER_SECOND - 1) / BATCHES_PER_SECOND;
        batchNanos = batch * NANOS_PER_SECOND / rate;
    }

    boolean isActive() {
        return active;
    }

    long dueNanos() {
        return dueNanos;
    }

    /** Says whether it has started. If not, an event has said why. */
    boolean start(TimeRange wanted) {
        if (active) {
            return refuse("one is under way. Wait for its end, or send Stop_Playback");
        } else if (wanted.isBackwards()) {
            return refuse("From is later than To");
        } else if (!context.isConnected("playback") || !context.isConnected("backlog")) {
            return refuse("the outputs playback and backlog need a receiver");
        }
        try {
            archive.list().forEach(file -> files.add(new Wanted(file.number(), file.size())));
        } catch (FileException e) {
            return refuse(e.getMessage());
        }
        range = wanted.asPrinted();
        active = true;
        waitingForPeer = false;
        dueNanos = context.nanoTime();
        played = 0;
        skipped = 0;
        unreadable = 0;
        out.playbackStarted(wanted.from(), wanted.to());
        out.played(played);
        return true;
    }

    void stop() {
        if (active) {
            end(Ending.STOPPED);
        }
    }

    /** The record that is being sent was not taken, and is to be offered again. */
    void refused() {
        refused = true;
    }

    void stepIfDue() {
        if (!active || context.nanoTime() - dueNanos < 0) {
            return;
        }
        dueNanos = context.nanoTime() + NO_PEER_NANOS;
        int backlog = Backlog.ask(out.backlog());
        if (backlog == Backlog.NO_PEER && !waitingForPeer) {
            out.playbackWaiting();
        }
        waitingForPeer = backlog == Backlog.NO_PEER;
        if (!waitingForPeer) {
            long restNanos = backlog > 0 ? batchNanos : step();
            dueNanos = context.nanoTime() + restNanos;
        }
    }

    /** Works on one file, and says how long to rest. */
    private long step() {
        if (files.isEmpty()) {
            end(Ending.COMPLETE);
            return 0;
        }
        long before = played;
        refused = false;
        boolean done = true;
        try {
            done = playSomeOf(files.getFirst(), before + batch);
        } catch (IOException e) {
            passOver(String.valueOf(e.getMessage()));
        }
        if (done) {
            cursor.close();
            files.removeFirst();
        }
        if (played > before) {
            out.played(played);
        }
        return refused ? batchNanos : Math.max(SEARCH_NANOS, (played - before) * batchNanos / batch);
    }

    /** Says whether that was the last of it. */
    private boolean playSomeOf(Wanted file, long untilPlayed) throws IOException {
        if (!cursor.isOpen()) {
            Stored stored = archive.find(file.number)
                    .orElseThrow(() -> new FileException(FileFault.NOT_FOUND, "it has been removed"));
            cursor.open(stored.folder().open(stored.path()), file.size);
        }
        Translation translation =
                new Translation(cursor.dictionary(), context.system().dictionary());
        for (int work = 0; work < STEP_WORK && played < untilPlayed && !refused && !cursor.isAtEnd(); work++) {
            Optional<Part> part = cursor.peek(range);
            if (part.isPresent() && take(part.get(), translation)) {
                cursor.advance();
            }
        }
        return cursor.isAtEnd();
    }

    private boolean take(Part part, Translation translation) {
        if (part instanceof Part.Damage damage) {
            passOver(damage.length() + " bytes at " + damage.position()
                    + (damage.isTail() ? " are cut short" : " are damaged"));
        } else if (part instanceof Part.Item item) {
            Optional<Integer> id = translation.idFor(item);
            if (id.isEmpty()) {
                skipped++;
            } else {
                out.playback().play(item.isEvent(), item.time(), id.get(), item.bytes());
                played += refused ? 0 : 1;
            }
        }
        return !refused;
    }

    private void passOver(String cause) {
        unreadable++;
        out.playbackUnreadable(files.getFirst().number, cause);
    }

    private void end(Ending ending) {
        active = false;
        files.clear();
        cursor.close();
        out.playbackEnded(ending, played, skipped, unreadable);
    }

    private boolean refuse(String cause) {
        out.playbackRefused(cause);
        return false;
    }
}
