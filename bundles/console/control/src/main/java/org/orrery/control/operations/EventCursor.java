package org.orrery.control.operations;

import java.util.ArrayList;
import java.util.List;
import org.orrery.component.ConnectorException;
import org.orrery.connector.EventHistory;
import org.orrery.model.Dictionary;
import org.orrery.records.EventRecord;

/** One reader's place in the event history, starting at the oldest. It holds no events, so a slow reader costs nothing. */
public final class EventCursor {
    /** The history is locked while it is read, so a read is kept short. */
    private static final int BATCH_SIZE = 64;

    /**
     * Some events in a row.
     *
     * @param missed how many left the history unread, just before these
     */
    public record Batch(long missed, List<LoggedEvent> events) {}

    private final SystemAccess access;
    private long position;
    private long knownRestarts;

    public EventCursor(SystemAccess access) {
        this(access, 0);
    }

    public EventCursor(SystemAccess access, long position) {
        this.access = access;
        this.position = position;
        knownRestarts = restartsOfLogger();
    }

    /** The number of the event that is to be read next. */
    public long position() {
        return position;
    }

    /** The number of the event that is to be logged next. */
    public long end() throws RefusedException {
        return read(Long.MAX_VALUE, new ArrayList<>());
    }

    /** The next events, or none if there are no more for now. */
    public Batch next() throws RefusedException {
        List<EventRecord> copies = new ArrayList<>();
        long after = read(position, copies);
        long restarts = restartsOfLogger();
        if (after < position || restarts != knownRestarts) {
            // The logger was started again, and numbers its events from 0.
            knownRestarts = restarts;
            position = 0;
            copies.clear();
            after = read(position, copies);
        }
        long missed = after - copies.size() - position;
        position = after;
        // Asked for after the read, so that it is no older than any of these events.
        Dictionary dictionary = access.view().dictionary();
        return new Batch(
                missed,
                copies.stream().map(copy -> LoggedEvent.of(copy, dictionary)).toList());
    }

    private long restartsOfLogger() {
        return Instances.restartsBehind(EventHistory.class, access.view());
    }

    private long read(long from, List<EventRecord> copies) throws RefusedException {
        try {
            return access.history()
                    .orElseThrow(() -> RefusedException.lacking("event logger"))
                    .read(from, BATCH_SIZE, (time, id, bytes) -> copies.add(new EventRecord(time, id, bytes.copy())));
        } catch (ConnectorException stoppedMeanwhile) {
            throw RefusedException.lacking("event logger");
        }
    }
}
