package org.orrery.http.api;

import java.time.Instant;
import java.util.Optional;
import org.orrery.component.ConnectorException;
import org.orrery.connector.TimeSource;
import org.orrery.console.connector.Profiles;
import org.orrery.console.connector.SampleHistory;
import org.orrery.console.connector.Timetable;
import org.orrery.http.server.Rejection;
import org.orrery.http.server.Status;
import org.orrery.packed.SysTime;

/** The inputs of the console's instance. They come and go with its bundle, so ask each time. */
public interface Probe {

    Optional<SampleHistory> history();

    Optional<Profiles> profiles();

    Optional<Timetable> timetable();

    Optional<TimeSource> clock();

    /** The system's time. While the instance is stopped, it is the host's. */
    default long now() {
        try {
            return clock().map(TimeSource::now).orElseGet(() -> SysTime.fromInstant(Instant.now()));
        } catch (ConnectorException stoppedMeanwhile) {
            return SysTime.fromInstant(Instant.now());
        }
    }

    static Rejection stopped() {
        return new Rejection(
                Status.NOT_NOW, "The console's instance is not running. orrery status shows what has stopped.");
    }
}
