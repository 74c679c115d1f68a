package org.orrery.http.api;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.orrery.component.ConnectorException;
import org.orrery.control.notation.JsonForms;
import org.orrery.control.notation.JsonObject;
import org.orrery.control.operations.Channels;
import org.orrery.control.operations.EventCursor;
import org.orrery.control.operations.LoggedEvent;
import org.orrery.control.operations.RefusedException;
import org.orrery.control.operations.SystemAccess;
import org.orrery.http.server.Call;
import org.orrery.http.server.Query;
import org.orrery.http.server.Rejection;
import org.orrery.http.server.Status;

/**
 * The events, and the stream. A stream is only a pair of places in the histories, so one that falls behind holds nothing: it
 * misses what has been overwritten, and is told how much.
 */
final class LiveRoutes {

    /** Well below the number of requests, so that streams never keep a command out. */
    static final int MAX_STREAMS = 32;

    private static final long LOOK_MILLIS = 100;
    private static final long HEARTBEAT_NANOS = TimeUnit.SECONDS.toNanos(1);
    private static final int DEFAULT_EVENTS = 1000;
    private static final int MAX_EVENTS = 10_000;
    private static final String NOW = "now";

    private final SystemAccess access;
    private final Probe probe;
    private final Revisions revisions;
    private final SystemRoutes system;
    private final Semaphore streams = new Semaphore(MAX_STREAMS);

    LiveRoutes(SystemAccess access, Probe probe, Revisions revisions, SystemRoutes system) {
        this.access = access;
        this.probe = probe;
        this.revisions = revisions;
        this.system = system;
    }

    /** It stops before a gap, so that {@code missed} always counts those just before the first. */
    void events(Call call) throws Rejection, RefusedException, IOException {
        Query query = call.query("from", "limit");
        int limit = (int) query.number("limit", 1, MAX_EVENTS, DEFAULT_EVENTS);
        EventCursor cursor = new EventCursor(access, query.number("from", 0, Long.MAX_VALUE, 0));
        EventCursor.Batch first = cursor.next();
        List<LoggedEvent> events = new ArrayList<>(first.events());
        long next = cursor.position();
        while (events.size() < limit) {
            EventCursor.Batch more = cursor.next();
            if (more.events().isEmpty()
                    || cursor.position() != next + more.events().size()) {
                break;
            }
            events.addAll(more.events());
            next = cursor.position();
        }
        int count = Math.min(limit, events.size());
        call.answer(json(first.missed(), events.subList(0, count), next - (events.size() - count)));
    }

    void stream(Call call) throws Rejection, RefusedException, IOException, InterruptedException {
        Query query = call.query("events", "channels", "samples");
        Selection selection = new Selection(query, new Channels(access), revisions);
        Optional<EventCursor> events =
                query.text("events").isPresent() ? Optional.of(eventsFrom(query)) : Optional.empty();
        SampleCursor samples = new SampleCursor(
                probe,
                query.text("samples").orElse(NOW).equals(NOW)
                        ? new SampleCursor(probe, 0).end()
                        : query.number("samples", 0, Long.MAX_VALUE, 0));
        if (!streams.tryAcquire()) {
            throw new Rejection(Status.NOT_NOW, MAX_STREAMS + " clients have a stream already. Close one of them.");
        }
        try {
            call.begin("text/event-stream", OptionalLong.empty());
            follow(call, events, selection, samples);
        } finally {
            streams.release();
        }
    }

    private EventCursor eventsFrom(Query query) throws Rejection, RefusedException {
        return new EventCursor(
                access,
                query.text("events").orElseThrow().equals(NOW)
                        ? new EventCursor(access).end()
                        : query.number("events", 0, Long.MAX_VALUE, 0));
    }

    private void follow(Call call, Optional<EventCursor> events, Selection selection, SampleCursor samples)
            throws Rejection, IOException, InterruptedException {
        long revision = 0;
        long heartbeat = System.nanoTime();
        while (call.isWanted()) {
            try {
                long number = revisions.now().number;
                if (number != revision || System.nanoTime() - heartbeat >= HEARTBEAT_NANOS) {
                    revision = number;
                    heartbeat = System.nanoTime();
                    send(call, "system", system.summary(call));
                }
                if (!selection.isEmpty()) {
                    sendSamples(call, selection, samples);
                }
                if (events.isPresent()) {
                    sendEvents(call, events.get());
                }
            } catch (RefusedException | ConnectorException stopped) {
                // Either the logger or the probe comes back, or the whole system is stopping and this loop with it.
            }
            Thread.sleep(LOOK_MILLIS);
        }
    }

    /** Only up to the present end, so that a storm starves nothing else. */
    private static void sendEvents(Call call, EventCursor cursor) throws RefusedException, IOException {
        long end = cursor.end();
        EventCursor.Batch batch;
        do {
            batch = cursor.next();
            if (batch.missed() > 0 || !batch.events().isEmpty()) {
                send(call, "events", json(batch.missed(), batch.events(), cursor.position()));
            }
        } while (!batch.events().isEmpty() && cursor.position() < end);
    }

    private static void sendSamples(Call call, Selection selection, SampleCursor cursor) throws IOException {
        long end = cursor.end();
        do {
            List<JsonObject> samples =
                    selection.next(cursor).stream().map(Selection.Picked::json).toList();
            long missed = cursor.takeMissed();
            List<String> problems = selection.takeProblems();
            if (missed > 0 || !samples.isEmpty() || !problems.isEmpty()) {
                send(
                        call,
                        "samples",
                        new JsonObject()
                                .with("missed", missed)
                                .with("samples", samples)
                                .with("problems", Optional.of(problems).filter(it -> !it.isEmpty()))
                                .with("next", cursor.position()));
            }
        } while (cursor.position() < end && cursor.hasMoved());
    }

    private static JsonObject json(long missed, List<LoggedEvent> events, long next) {
        return new JsonObject()
                .with("missed", missed)
                .with("events", events.stream().map(JsonForms::of).toList())
                .with("next", next);
    }

    private static void send(Call call, String name, JsonObject data) throws IOException {
        call.write("event: " + name + "\ndata: " + data.toLine() + "\n");
    }
}
