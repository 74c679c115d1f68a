package org.orrery.control.verbs;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.orrery.component.InstanceView;
import org.orrery.component.QueueView;
import org.orrery.component.SystemView;
import org.orrery.control.notation.JsonForms;
import org.orrery.control.notation.JsonObject;
import org.orrery.control.notation.Text;
import org.orrery.control.operations.SystemAccess;
import org.orrery.control.wire.ExitCode;
import org.orrery.control.wire.Request;
import org.orrery.control.wire.Terminal;
import org.orrery.launch.NodeLink;
import org.orrery.launch.RunningBundle;
import org.orrery.launch.Updates;

/** Prints how each instance and its queue are doing, which version of its bundle it runs, and which services are missing. */
final class StatusVerb implements Verb {
    private static final double MEBIBYTE = 1 << 20;

    private final SystemAccess access;

    StatusVerb(SystemAccess access) {
        this.access = access;
    }

    @Override
    public int run(Request request, Terminal terminal) throws IOException {
        terminal.print(request.isSet(Request.JSON) ? json() : text(request.prefix()));
        return ExitCode.DONE;
    }

    private String text(String prefix) {
        SystemView view = access.view();
        List<InstanceView> instances = view.instances();
        List<RunningBundle> bundles = bundles();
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
                        "FAULTS",
                        "VERSION",
                        "HASH",
                        "TRIAL")
                .alignRight(3, 4, 5, 6, 7, 8, 9, 10, 11);
        instances.forEach(instance -> table.add(row(instance, bundleOf(instance, bundles))));
        String summary = String.format(
                Locale.ROOT,
                "%s: %d of %d instances running, dictionary 0x%08X, heap %.1f of %.0f MiB, %d ms in GC pauses",
                access.system().name()
                        + access.system().node().map(node -> ", node " + node).orElse(""),
                instances.stream().filter(InstanceView::isRunning).count(),
                instances.size(),
                view.dictionary().hash(),
                view.heapUsedBytes() / MEBIBYTE,
                view.heapMaxBytes() / MEBIBYTE,
                view.gcPauseMillis());
        List<String> missing = access.system().missing();
        String onTrial = bundles.stream()
                .filter(RunningBundle::onTrial)
                .map(RunningBundle::symbolicName)
                .collect(joining(", "));
        return summary
                + access.system().simulation().map(it -> "\n" + Text.clock(it)).orElse("") + "\n\n" + table + links()
                + (onTrial.isEmpty() ? "" : "\nOn trial: " + onTrial + ". " + UpdateText.waysOut(prefix) + "\n")
                + (missing.isEmpty() ? "" : "\nMissing:\n  " + String.join("\n  ", missing) + "\n");
    }

    private String links() {
        List<NodeLink> links = access.system().links();
        Table table = new Table(
                        "NODE",
                        "LINK",
                        "ROUND TRIP",
                        "CLOCK OFFSET",
                        "SENT",
                        "DELIVERED",
                        "LOST",
                        "UNCONFIRMED",
                        "RECEIVED")
                .alignRight(2, 3, 4, 5, 6, 7, 8);
        links.forEach(link -> table.add(
                link.peer(),
                link.up() ? "up" : "DOWN",
                link.up() ? millis(link.roundTrip()) : "-",
                link.up() ? millis(link.clockOffset()) : "-",
                Long.toString(link.sent()),
                Long.toString(link.delivered()),
                Long.toString(link.lost()),
                Long.toString(link.unconfirmed()),
                Long.toString(link.received())));
        return links.isEmpty() ? "" : "\n" + table;
    }

    private static String millis(Duration time) {
        return String.format(Locale.ROOT, "%.3f ms", time.toNanos() / 1e6);
    }

    private List<RunningBundle> bundles() {
        return access.updates().map(Updates::bundles).orElse(List.of());
    }

    /** An update may come between the reading of the instances and that of the bundles, so there may be none. */
    private static Optional<RunningBundle> bundleOf(InstanceView instance, List<RunningBundle> bundles) {
        return bundles.stream()
                .filter(bundle -> bundle.instances().contains(instance.name()))
                .findFirst();
    }

    private static String[] row(InstanceView instance, Optional<RunningBundle> bundle) {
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
        cells.add(bundle.map(RunningBundle::version).orElse("-"));
        cells.add(bundle.map(RunningBundle::shortHash).orElse("-"));
        cells.add(bundle.filter(RunningBundle::onTrial).isPresent() ? "on trial" : "-");
        return cells.toArray(String[]::new);
    }

    private String json() {
        SystemView view = access.view();
        List<RunningBundle> bundles = bundles();
        JsonObject status = new JsonObject()
                .with("name", access.system().name())
                .with("dictionaryHash", view.dictionary().hash())
                .with("heapUsedBytes", view.heapUsedBytes())
                .with("heapMaxBytes", view.heapMaxBytes())
                .with("gcPauses", view.gcPauses())
                .with("gcPauseMillis", view.gcPauseMillis())
                .with(
                        "instances",
                        view.instances().stream()
                                .map(instance -> json(instance, bundleOf(instance, bundles)))
                                .toList())
                .with("missing", access.system().missing());
        access.system()
                .node()
                .ifPresent(node -> status.with("node", node)
                        .with(
                                "links",
                                access.system().links().stream()
                                        .map(StatusVerb::json)
                                        .toList()));
        return status.toLine();
    }

    private static JsonObject json(NodeLink link) {
        return new JsonObject()
                .with("peer", link.peer())
                .with("up", link.up())
                .with("roundTripNanos", link.roundTrip().toNanos())
                .with("clockOffsetNanos", link.clockOffset().toNanos())
                .with("sent", link.sent())
                .with("delivered", link.delivered())
                .with("lost", link.lost())
                .with("unconfirmed", link.unconfirmed())
                .with("received", link.received());
    }

    private static JsonObject json(InstanceView instance, Optional<RunningBundle> bundle) {
        return JsonForms.of(instance)
                .with("bundle", bundle.map(it -> JsonForms.of(it).with("onTrial", it.onTrial())));
    }
}
