package org.orrery.runtime.bridge;

import org.orrery.component.Refusal;
import org.orrery.connector.Incident;
import org.orrery.connector.IncidentSink;
import org.orrery.packed.Bytes;
import org.orrery.packed.Packer;
import org.orrery.packed.Unpacker;
import org.orrery.runtime.link.Link;
import org.orrery.runtime.link.Room;
import org.orrery.runtime.link.Sending;

/** The way of the framework's own reports, from any node to the first. They are held while the link is down, as events are. */
final class Reports implements Way, IncidentSink {
    private static final int TEXT_BYTES = 255;

    private final Link link;
    private final int number;
    private final NearEnd reporter;
    private final Packer out = new Packer(4 * (Short.BYTES + TEXT_BYTES) + Long.BYTES);
    private final Unpacker in = new Unpacker();

    Reports(Link link, int number, NearEnd reporter) {
        this.link = link;
        this.number = number;
        this.reporter = reporter;
    }

    /** It travels by its name, which a later release cannot shift. One that is refused is printed instead. */
    @Override
    public synchronized void report(Incident incident, String instance, String connector, String detail, long count) {
        out.clear()
                .string(incident.name(), TEXT_BYTES)
                .stringCutToFit(instance, TEXT_BYTES)
                .stringCutToFit(connector, TEXT_BYTES)
                .stringCutToFit(detail, TEXT_BYTES)
                .i64(count);
        if (link.send(number, out.packed(), Room.HELD, false) != Sending.TAKEN) {
            throw new Refusal();
        }
    }

    @Override
    public boolean arrive(Bytes message) {
        in.reset(message);
        try {
            ((IncidentSink) reporter.inlet().target())
                    .report(
                            Incident.valueOf(in.string(TEXT_BYTES)),
                            in.string(TEXT_BYTES),
                            in.string(TEXT_BYTES),
                            in.string(TEXT_BYTES),
                            in.i64());
            return true;
        } catch (Refusal | IllegalArgumentException refusedOrUnknown) {
            return false;
        }
    }
}
