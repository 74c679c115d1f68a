package org.orrery.http.api;

import static java.util.Objects.requireNonNull;
import static org.orrery.http.server.Access.FULL;
import static org.orrery.http.server.Access.READ;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import org.orrery.assembly.RunningPlan;
import org.orrery.assembly.Traffic;
import org.orrery.component.ConnectorException;
import org.orrery.control.operations.SystemAccess;
import org.orrery.file.Folder;
import org.orrery.http.server.Call;
import org.orrery.http.server.Route;
import org.orrery.http.server.Status;

/** Every route of the API. */
public final class Api {

    private static final String V1 = "/api/v1/";

    private final Revisions revisions;
    private final Cadences cadences;
    private final List<Route> routes;

    /** An uploaded jar is kept in {@code scratch} until it has been judged. */
    public Api(SystemAccess access, RunningPlan plan, Traffic traffic, Folder files, Probe probe, Path scratch) {
        cadences = new Cadences(probe);
        revisions = new Revisions(access, plan, probe, cadences);
        SystemRoutes system = new SystemRoutes(access, revisions, probe, traffic);
        ScheduleRoute schedule = new ScheduleRoute(access, revisions, probe);
        Nodes nodes = new Nodes(access, revisions);
        TelemetryRoutes telemetry = new TelemetryRoutes(access, probe, revisions, cadences, nodes);
        LiveRoutes live = new LiveRoutes(access, probe, revisions, system);
        CommandRoutes commands = new CommandRoutes(access, probe);
        FileRoutes folder = new FileRoutes(files);
        SwapRoutes swaps = new SwapRoutes(access, scratch);
        Metrics metrics = new Metrics(access, revisions, probe, traffic);
        routes = List.of(
                get("openapi.yaml", Api::describe),
                get("system", call -> call.answer(system.summary(call))),
                get(
                        "dictionary",
                        call -> call.answer(
                                Status.OK, Call.JSON, revisions.now().dictionaryJson())),
                get(
                        "topology",
                        call -> call.answer(
                                Status.OK,
                                Call.JSON,
                                revisions
                                        .now()
                                        .topologyJson(access.system().node().isPresent()))),
                get("traffic", system::traffic),
                get("schedule", schedule::answer),
                get("nodes", nodes::answer),
                get("telemetry", telemetry::latest),
                get("history", telemetry::history),
                get("parameters", telemetry::parameters),
                get("events", live::events),
                get("stream", live::stream),
                new Route("POST", V1 + "commands", FULL, commands::send),
                new Route("POST", V1 + "commands/check", READ, commands::check),
                get("files", folder::list),
                get("files/" + Route.REST, folder::download),
                new Route("PUT", V1 + "files/" + Route.REST, FULL, folder::upload),
                new Route("DELETE", V1 + "files/" + Route.REST, FULL, folder::remove),
                new Route("POST", V1 + "swap", FULL, swaps::swap),
                new Route("POST", V1 + "confirm", FULL, swaps::confirm),
                new Route("POST", V1 + "rollback", FULL, swaps::rollBack),
                new Route("GET", "/metrics", READ, metrics::answer));
    }

    public List<Route> routes() {
        return routes;
    }

    /** Takes note of a new plan, even if nobody asks. */
    public void noteUpdate() {
        revisions.now();
    }

    /** Follows the samples while nobody asks. Call it every second or so. */
    public void keepUp() {
        try {
            revisions.tellProbe();
            cadences.catchUp();
        } catch (ConnectorException stoppedMeanwhile) {
            // The probe starts afresh when it is back, and so has nothing to catch up with.
        }
    }

    private static Route get(String name, Route.Handler handler) {
        return new Route("GET", V1 + name, READ, handler);
    }

    private static void describe(Call call) throws IOException {
        try (InputStream in = requireNonNull(Api.class.getResourceAsStream("/org/orrery/http/openapi.yaml"))) {
            call.answer(Status.OK, "application/yaml", in.readAllBytes());
        }
    }
}
