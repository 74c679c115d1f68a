package org.orrery.http.api;

import java.io.IOException;
import java.util.List;
import java.util.UUID;
import org.orrery.assembly.Traffic;
import org.orrery.control.notation.JsonForms;
import org.orrery.control.notation.JsonObject;
import org.orrery.control.notation.Text;
import org.orrery.control.operations.SystemAccess;
import org.orrery.http.server.Access;
import org.orrery.http.server.Call;
import org.orrery.http.server.Rejection;
import org.orrery.launch.RunningBundle;
import org.orrery.launch.Simulation;
import org.orrery.packed.SysTime;

/** What runs, and its counters. */
final class SystemRoutes {

    private final SystemAccess access;
    private final Revisions revisions;
    private final Probe probe;
    private final Traffic traffic;
    private final String run = UUID.randomUUID().toString();
    private final long startedNanos = System.nanoTime();

    SystemRoutes(SystemAccess access, Revisions revisions, Probe probe, Traffic traffic) {
        this.access = access;
        this.revisions = revisions;
        this.probe = probe;
        this.traffic = traffic;
    }

    JsonObject summary(Call call) throws Rejection {
        Revision revision = revisions.now();
        long now = probe.now();
        return new JsonObject()
                .with("name", access.system().name())
                .with("run", run + "-" + revisions.restartsOfHistories())
                .with("revision", revision.number)
                .with("time", Text.time(now))
                .with("started", Text.time(now - SysTime.fromNanos(upNanos())))
                .with("readOnly", call.access() != Access.FULL)
                .with("maySwap", call.access() == Access.FULL && call.isLocal())
                .with("dictionaryHash", revision.dictionary.hash())
                .with("heapUsedBytes", access.view().heapUsedBytes())
                .with("heapMaxBytes", access.view().heapMaxBytes())
                .with("simulation", access.system().simulation().map(SystemRoutes::clock))
                .with("missing", access.system().missing())
                .with(
                        "bundles",
                        revision.bundles.stream().map(SystemRoutes::bundle).toList());
    }

    void traffic(Call call) throws IOException {
        Revision revision = revisions.now();
        List<JsonObject> connections = revision.plan.connections().stream()
                .map(wire -> traffic.of(wire.from()))
                .map(counts -> new JsonObject()
                        .with("sent", counts.map(Traffic.Counts::sent))
                        .with("dropped", counts.map(Traffic.Counts::dropped)))
                .toList();
        call.answer(new JsonObject()
                .with("revision", revision.number)
                .with("nanos", upNanos())
                .with(
                        "instances",
                        access.view().instances().stream().map(JsonForms::of).toList())
                .with("connections", connections));
    }

    private long upNanos() {
        return access.system()
                .simulation()
                .map(simulation -> simulation.elapsed().toNanos())
                .orElseGet(() -> System.nanoTime() - startedNanos);
    }

    private static JsonObject clock(Simulation simulation) {
        return new JsonObject()
                .with("seed", simulation.seed())
                .with("elapsedNanos", simulation.elapsed().toNanos())
                .with("paused", simulation.isPaused())
                .with("pace", simulation.pace().stream().boxed().findFirst())
                .with("text", Text.clock(simulation));
    }

    static JsonObject bundle(RunningBundle bundle) {
        return JsonForms.of(bundle).with("onTrial", bundle.onTrial()).with("instances", bundle.instances());
    }
}
