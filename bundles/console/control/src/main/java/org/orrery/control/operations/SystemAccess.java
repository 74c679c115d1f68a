package org.orrery.control.operations;

import java.util.Optional;
import org.orrery.assembly.RunningPlan;
import org.orrery.component.SystemView;
import org.orrery.connector.CommandDesk;
import org.orrery.connector.EventHistory;
import org.orrery.connector.TelemetryReader;
import org.orrery.launch.RunningSystem;
import org.orrery.launch.Updates;

/** The services of a running system. The optional ones come and go with their bundles, so ask each time. */
public interface SystemAccess {
    RunningSystem system();

    SystemView view();

    /** The urgent one routes on its own thread, past the router's queue. */
    Optional<CommandDesk> desk(boolean urgent);

    Optional<TelemetryReader> telemetry();

    Optional<EventHistory> history();

    Optional<Updates> updates();

    Optional<RunningPlan> plan();
}
