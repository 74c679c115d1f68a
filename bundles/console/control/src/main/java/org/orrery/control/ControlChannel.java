package org.orrery.control;

import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.orrery.component.ServiceProperties;
import org.orrery.component.SystemView;
import org.orrery.connector.CommandDesk;
import org.orrery.connector.EventHistory;
import org.orrery.connector.TelemetryReader;
import org.orrery.control.operations.SystemAccess;
import org.orrery.control.verbs.Verbs;
import org.orrery.control.wire.SocketFile;
import org.orrery.launch.RunningSystem;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;

/** Opens the channel when a system starts, and closes it when the system stops. */
@Component(service = {})
public final class ControlChannel implements SystemAccess {
    private static final String URGENT = "(" + ServiceProperties.INSTANCE + "=urgent-commander)";

    private final RunningSystem system;
    private final SystemView view;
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

    @Activate
    public ControlChannel(@Reference RunningSystem system, @Reference SystemView view) {
        this.system = system;
        this.view = view;
    }

    @Activate
    void open() throws IOException {
        server = ControlServer.start(new SocketFile(system.state()), new Verbs(this));
    }

    @Deactivate
    void close() throws IOException {
        if (server != null) {
            server.close();
        }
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
}
