package org.orrery.control;

import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.orrery.assembly.RunningPlan;
import org.orrery.component.ServiceProperties;
import org.orrery.component.SystemView;
import org.orrery.connector.CommandDesk;
import org.orrery.connector.EventHistory;
import org.orrery.connector.TelemetryReader;
import org.orrery.control.operations.SystemAccess;
import org.orrery.control.verbs.Verbs;
import org.orrery.control.wire.Request;
import org.orrery.control.wire.Responder;
import org.orrery.control.wire.SocketFile;
import org.orrery.control.wire.Terminal;
import org.orrery.launch.RunningSystem;
import org.orrery.launch.Updates;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;

/** Opens the channel when a system starts, and closes it when the system stops. Meanwhile it answers other consoles too. */
@Component(
        service = {Responder.class, SystemAccess.class},
        immediate = true)
public final class ControlChannel implements SystemAccess, Responder {
    private static final String URGENT = "(" + ServiceProperties.INSTANCE + "=urgent-commander)";

    private final RunningSystem system;
    private final SystemView view;
    private final Verbs verbs = new Verbs(this);
    private @Nullable ControlServer server;

    // SCR takes a volatile field for a dynamic reference: the channel stays open while these come and go.
    @Reference(cardinality = ReferenceCardinality.OPTIONAL, target = "(!" + URGENT + ")")
    volatile @Nullable CommandDesk desk;

    @Reference(cardinality = ReferenceCardinality.OPTIONAL, target = URGENT)
    volatile @Nullable CommandDesk urgentDesk;

    @Reference(cardinality = ReferenceCardinality.OPTIONAL)
    volatile @Nullable TelemetryReader telemetry;

    @Reference(cardinality = ReferenceCardinality.OPTIONAL)
    volatile @Nullable EventHistory history;

    @Reference(cardinality = ReferenceCardinality.OPTIONAL)
    volatile @Nullable Updates updates;

    @Reference(cardinality = ReferenceCardinality.OPTIONAL)
    volatile @Nullable RunningPlan plan;

    @Activate
    public ControlChannel(@Reference RunningSystem system, @Reference SystemView view) {
        this.system = system;
        this.view = view;
    }

    @Activate
    void open() throws IOException {
        server = ControlServer.start(new SocketFile(system.state()), verbs);
    }

    @Deactivate
    void close() throws IOException {
        if (server != null) {
            server.close();
        }
    }

    @Override
    public int run(Request request, Terminal terminal) throws IOException, InterruptedException {
        return verbs.run(request, terminal);
    }

    @Override
    public RunningSystem system() {
        return system;
    }

    @Override
    public SystemView view() {
        return view;
    }

    @Override
    public Optional<CommandDesk> desk(boolean urgent) {
        return Optional.ofNullable(urgent ? urgentDesk : desk);
    }

    @Override
    public Optional<TelemetryReader> telemetry() {
        return Optional.ofNullable(telemetry);
    }

    @Override
    public Optional<EventHistory> history() {
        return Optional.ofNullable(history);
    }

    @Override
    public Optional<Updates> updates() {
        return Optional.ofNullable(updates);
    }

    @Override
    public Optional<RunningPlan> plan() {
        return Optional.ofNullable(plan);
    }
}
