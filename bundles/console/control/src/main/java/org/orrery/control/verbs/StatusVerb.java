package org.orrery.control.verbs;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.orrery.component.InstanceView;
import org.orrery.component.QueueView;
import org.orrery.component.SystemView;
import org.orrery.control.operations.SystemAccess;
import org.orrery.control.wire.ExitCode;
import org.orrery.control.wire.Request;

/** Prints how each instance and its queue are doing, and which services are missing. */
final class StatusVerb implements Verb {
    private static final double MEBIBYTE = 1 << 20;

    private final SystemAccess access;

    StatusVerb(SystemAccess access) {
        this.access = access;
    }

    @Override
    public int run(Request request, Terminal terminal) throws IOException {
        terminal.print(request.isSet(Request.JSON) ? json() : text());
        return ExitCode.DONE;
    }

    private String text() {
        SystemView view = access.view();
        Table table = new Table(
                        "INSTANCE",
                        "TYPE",
                        "STATE",
                        "QUEUE",
                        "FILL",
                        "PEAK",
                        "ACCEPTED",
                        "DELIVERED",
                        "REFUSED",
                        "MERGED",
                        "DISCARDED",
                        "FAULTS")
                .alignRight(3, 4, 5, 6, 7, 8, 9, 10, 11);
        view.instances().forEach(instance -> table.add(row(instance)));
        String summary = String.format(
                Locale.ROOT,
                "%s: %d of %d instances running, heap %.1f of %.0f MiB, %d ms in GC pauses",
                access.system().name(),
                view.instances().stream().filter(InstanceView::isRunning).count(),
                view.instances().size(),
                view.heapUsedBytes() / MEBIBYTE,
                view.heapMaxBytes() / MEBIBYTE,
                view.gcPauseMillis());
        List<String> missing = access.system().missing();
        return summary + "\n\n" + table
                + (missing.isEmpty() ? "" : "\nMissing:\n  " + String.join("\n  ", missing) + "\n");
    }

    private static String[] row(InstanceView instance) {
        QueueView queue = instance.queue();
        Stream<String> figures = Stream.of(
                        queue.capacity() + " B",
                        queue.percentUsed() + "%",
                        queue.peakPercent() + "%",
                        queue.accepted(),
                        queue.delivered(),
                        queue.refused(),
                        queue.merged(),
                        queue.discarded())
                .map(figure -> queue.capacity() == 0 ? "-" : figure.toString());
        List<String> cells = new ArrayList<>(List.of(
                instance.name(), instance.spec().component().name(), instance.isRunning() ? "running" : "STOPPED"));
        figures.forEach(cells::add);
        cells.add(Long.toString(instance.faults()));
        return cells.toArray(String[]::new);
    }

    private String json() {
        SystemView view = access.view();
        return new JsonObject()
                .with("name", access.system().name())
                .with("heapUsedBytes", view.heapUsedBytes())
                .with("heapMaxBytes", view.heapMaxBytes())
                .with("gcPauses", view.gcPauses())
                .with("gcPauseMillis", view.gcPauseMillis())
                .with(
                        "instances",
                        view.instances().stream().map(StatusVerb::json).toList())
                .with("missing", access.system().missing())
                .toLine();
    }

    private static JsonObject json(InstanceView instance) {
        JsonObject object = new JsonObject()
                .with("name", instance.name())
                .with("type", instance.spec().component().name())
                .with("running", instance.isRunning())
                .with("faults", instance.faults())
                .with("refusedSends", instance.refusedSends())
                .with("throttledEvents", instance.throttledEvents())
                .with("cpuNanos", instance.cpuNanos());
        return instance.queue().capacity() == 0 ? object : object.with("queue", json(instance.queue()));
    }

    private static JsonObject json(QueueView queue) {
        return new JsonObject()
                .with("capacityBytes", queue.capacity())
                .with("usedBytes", queue.usedBytes())
                .with("peakBytes", queue.peakBytes())
                .with("waiting", queue.waiting())
                .with("accepted", queue.accepted())
                .with("delivered", queue.delivered())
                .with("refused", queue.refused())
                .with("merged", queue.merged())
                .with("discarded", queue.discarded());
    }
}
