package specimen.listener;

import static org.orrery.component.Kind.*;

import org.orrery.component.*;
import org.orrery.connector.*;
import org.orrery.itests.workshop.Probe;
import org.orrery.packed.Bytes;

/** Hands events and incidents to the probe, on their senders' threads. */
@Passive
public final class Listener {
    @Input(type = EventSink.class, kind = SYNC)
    void heard(long time, int id, Bytes parameters) {
        Probe.at("listener.event", id);
    }

    @Input(type = IncidentSink.class, kind = SYNC)
    void incidents(Incident incident, String instance, String connector, String detail, long number) {
        Probe.at("listener.incident", incident.name());
    }
}
