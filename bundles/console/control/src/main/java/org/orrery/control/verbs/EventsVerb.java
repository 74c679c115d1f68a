package org.orrery.control.verbs;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.util.concurrent.Semaphore;
import org.orrery.control.notation.JsonLines;
import org.orrery.control.notation.Text;
import org.orrery.control.operations.EventCursor;
import org.orrery.control.operations.LoggedEvent;
import org.orrery.control.operations.RefusedException;
import org.orrery.control.operations.SystemAccess;
import org.orrery.control.wire.ExitCode;
import org.orrery.control.wire.Request;
import org.orrery.control.wire.Terminal;

/** Prints the event history and, if asked to follow, each event that is logged after it. */
final class EventsVerb implements Verb {
    /** Well below the number of clients, so that followers never keep a command out. */
    static final int MAX_FOLLOWERS = 16;

    private static final long LOOK_MILLIS = 50;

    private final SystemAccess access;
    private final Semaphore followers = new Semaphore(MAX_FOLLOWERS);

    EventsVerb(SystemAccess access) {
        this.access = access;
    }

    @Override
    public int run(Request request, Terminal terminal) throws RefusedException, IOException, InterruptedException {
        Reader reader = new Reader(new EventCursor(access), request.isSet(Request.JSON), terminal);
        if (!request.isSet(Request.FOLLOW)) {
            reader.catchUp();
            return ExitCode.DONE;
        }
        if (!followers.tryAcquire()) {
            throw new RefusedException(MAX_FOLLOWERS + " clients are following the events already. End one of them.");
        }
        try {
            reader.follow();
            return ExitCode.DONE;
        } finally {
            followers.release();
        }
    }

    private record Reader(EventCursor cursor, boolean json, Terminal terminal) {
        void follow() throws RefusedException, IOException, InterruptedException {
            catchUp();
            boolean wanted = true;
            while (wanted) {
                Thread.sleep(LOOK_MILLIS);
                wanted = terminal.stillWanted();
                try {
                    catchUp();
                } catch (RefusedException loggerStopped) {
                    // Either it comes back, or the whole system is stopping and this loop with it.
                }
            }
        }

        /** Prints what has been logged up to now, so it ends even in a storm. */
        void catchUp() throws RefusedException, IOException {
            long end = cursor.end();
            EventCursor.Batch batch;
            do {
                boolean first = cursor.position() == 0;
                batch = cursor.next();
                if (batch.missed() > 0) {
                    terminal.warn(
                            first
                                    ? "Earlier events that are no longer kept: " + batch.missed()
                                    : "Events missed, as they came faster than they were read: " + batch.missed());
                }
                terminal.print(batch.events().stream().map(this::line).collect(joining()));
            } while (!batch.events().isEmpty() && cursor.position() < end);
        }

        private String line(LoggedEvent event) {
            return json
                    ? JsonLines.of(event)
                    : "%s %-11s %s %s\n"
                            .formatted(Text.time(event.time()), event.severityName(), event.name(), event.text());
        }
    }
}
