package org.orrery.http.api;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.orrery.assembly.Connection;
import org.orrery.assembly.Endpoint;
import org.orrery.assembly.Traffic;
import org.orrery.component.InstanceView;
import org.orrery.component.QueueView;
import org.orrery.component.SystemView;
import org.orrery.console.connector.Profile;
import org.orrery.control.operations.Channels;
import org.orrery.control.operations.RefusedException;
import org.orrery.control.operations.SystemAccess;
import org.orrery.http.server.Call;
import org.orrery.launch.RunningBundle;
import org.orrery.model.ChannelDefinition;
import org.orrery.model.Entry;
import org.orrery.model.Execution;

/** The figures of a system, for Prometheus. It has a label {@code instance} of its own, so ours is {@code component}. */
final class Metrics {

    private static final double NANOS = 1e9;
    private static final double MILLIS = 1e3;

    private final SystemAccess access;
    private final Revisions revisions;
    private final Probe probe;
    private final Traffic traffic;

    Metrics(SystemAccess access, Revisions revisions, Probe probe, Traffic traffic) {
        this.access = access;
        this.revisions = revisions;
        this.probe = probe;
        this.traffic = traffic;
    }

    void answer(Call call) throws IOException {
        Revision revision = revisions.now();
        Exposition out = new Exposition();
        system(revision, out);
        access.view().instances().forEach(instance -> instance(instance, out));
        revision.plan.connections().stream().filter(wire -> !wire.standard()).forEach(wire -> wire(wire, out));
        for (String group : revision.groups.keySet()) {
            probe.profiles()
                    .flatMap(profiles -> profiles.of(group))
                    .ifPresent(profile -> group(revision, group, profile, out));
        }
        channels(out);
        call.begin(Exposition.TYPE, OptionalLong.empty());
        for (StringBuilder metric : out.metrics()) {
            call.write(metric.toString());
        }
    }

    private void system(Revision revision, Exposition out) {
        SystemView view = access.view();
        String hash = "0x%08X".formatted(revision.dictionary.hash());
        out.add("system_info", "The assembly and its dictionary.", 1, "name", revision.plan.name(), "dictionary", hash);
        out.add("heap_used_bytes", "The heap in use, garbage included.", view.heapUsedBytes());
        out.add("heap_max_bytes", "The most that the heap may grow to.", view.heapMaxBytes());
        out.add("gc_pauses_total", "Stops by the garbage collector.", view.gcPauses());
        out.add("gc_pause_seconds_total", "The time of those stops.", view.gcPauseMillis() / MILLIS);
        out.add(
                "bundles_on_trial",
                "Bundles that await a confirm.",
                revision.bundles.stream().filter(RunningBundle::onTrial).count());
        out.add(
                "services_missing",
                "Wired services that are not there.",
                access.system().missing().size());
    }

    private static void instance(InstanceView instance, Exposition out) {
        String[] labels = {"component", instance.name()};
        out.add("running", "Whether the instance runs.", instance.isRunning() ? 1 : 0, labels);
        out.add("faults_total", "Handlers that threw.", instance.faults(), labels);
        out.add("restarts_total", "Starts with a new component.", instance.restarts(), labels);
        out.add("refused_sends_total", "Sends that did not arrive.", instance.refusedSends(), labels);
        out.add("throttled_events_total", "Events that were held back.", instance.throttledEvents(), labels);
        if (instance.spec().component().execution() == Execution.ACTIVE) {
            out.add("cpu_seconds_total", "The CPU time of its thread.", instance.cpuNanos() / NANOS, labels);
        }
        QueueView queue = instance.queue();
        if (queue.capacity() > 0) {
            out.add("queue_capacity_bytes", "The size of its queue.", queue.capacity(), labels);
            out.add("queue_used_bytes", "What is in its queue.", queue.usedBytes(), labels);
            out.add("queue_peak_bytes", "The most that has been.", queue.peakBytes(), labels);
            out.add("queue_accepted_total", "Messages that were queued.", queue.accepted(), labels);
            out.add("queue_delivered_total", "Messages that were handled.", queue.delivered(), labels);
            out.add("queue_refused_total", "Messages that had no room.", queue.refused(), labels);
            out.add("queue_merged_total", "Messages that a newer one replaced.", queue.merged(), labels);
            out.add("queue_discarded_total", "Messages that waited at a stop.", queue.discarded(), labels);
        }
    }

    private void wire(Connection wire, Exposition out) {
        Endpoint from = wire.from();
        String[] labels = {"component", from.instance(), "output", from.port(), "index", Integer.toString(from.index())
        };
        traffic.of(from).ifPresent(counts -> {
            out.add(
                    "output_sent_total",
                    "Calls through an output, but for the standard wiring.",
                    counts.sent(),
                    labels);
            out.add("output_dropped_total", "Those that did not arrive.", counts.dropped(), labels);
        });
    }

    private static void group(Revision revision, String group, Profile profile, Exposition out) {
        String[] labels = {"group", group};
        out.add("cycles_total", "Cycles of a rate group.", profile.cycles(), labels);
        out.add("slips_total", "Cycles that ran into the next.", profile.slips(), labels);
        spread("lateness", "time from a tick to its cycle.", profile.lateness(), out, labels);
        spread("cycle", "time of a cycle.", profile.duration(), out, labels);
        for (Connection wire : revision.groups.getOrDefault(group, List.of())) {
            int index = wire.from().index();
            if (index < profile.members().size()) {
                String[] member = {
                    "group", group, "member", revision.rates.spell(wire.to()), "index", Integer.toString(index)
                };
                spread("member", "time of a member.", profile.members().get(index), out, member);
            }
        }
    }

    private static void spread(String name, String help, Profile.Spread spread, Exposition out, String[] labels) {
        out.add(name + "_mean_seconds", "The mean " + help, spread.meanNanos() / NANOS, labels);
        out.add(name + "_max_seconds", "The longest " + help, spread.maxNanos() / NANOS, labels);
    }

    private void channels(Exposition out) {
        Channels channels = new Channels(access);
        try {
            for (Entry<ChannelDefinition> channel : channels.all()) {
                channels.latest(channel).ifPresent(sample -> value(channel, "", sample.value(), out));
            }
        } catch (RefusedException noStore) {
            // The other figures matter all the more, and they show that the store has stopped.
        }
    }

    private static void value(Entry<ChannelDefinition> channel, String field, Object value, Exposition out) {
        if (value instanceof Map<?, ?> fields) {
            fields.forEach((name, part) -> value(channel, (field.isEmpty() ? "" : field + ".") + name, part, out));
        } else if (value instanceof List<?> elements) {
            for (int i = 0; i < elements.size(); i++) {
                value(channel, field + "[" + i + "]", elements.get(i), out);
            }
        } else if (value instanceof Boolean truth) {
            value(channel, field, truth ? 1 : 0, out);
        } else if (value instanceof Duration span) {
            value(channel, field, span.toNanos() / NANOS, out);
        } else if (value instanceof Number number) {
            String[] labels = {
                "channel",
                channel.name(),
                "field",
                field,
                "unit",
                channel.definition().unit()
            };
            out.add("telemetry", "The latest value of a channel.", number, labels);
        }
    }
}
