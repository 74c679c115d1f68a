package org.orrery.runtime;

import java.util.ArrayList;
import java.util.List;
import org.orrery.component.Refusal;
import org.orrery.connector.EventSink;
import org.orrery.connector.EventSink_Connector;
import org.orrery.connector.TelemetrySink;
import org.orrery.connector.TelemetrySink_Connector;
import org.orrery.model.Role;
import org.orrery.packed.Bytes;

/**
 * An instance that a {@link Transition} adds. It is set up before the pause, so that a slow set-up delays nobody and one that
 * throws can still refuse the whole. Its events and telemetry are kept back until the dictionary has them.
 */
final class Arrival {
    private static final int MOST_KEPT = 4096;

    private record Message(OutputSlot<?> output, long time, int id, Bytes bytes) {}

    private final Instance instance;
    private final List<Message> kept = new ArrayList<>();

    Arrival(Instance instance) {
        this.instance = instance;
    }

    Instance instance() {
        return instance;
    }

    /** What an output is bound to until the transition is made. */
    Object standIn(OutputSlot<?> output, Object receiver) {
        return switch (output.definition().role()) {
            case EVENTS -> (EventSink) (time, id, bytes) -> keep(new Message(output, time, id, bytes.copy()));
            case TELEMETRY -> (TelemetrySink) (time, id, bytes) -> keep(new Message(output, time, id, bytes.copy()));
            default -> receiver;
        };
    }

    /** Sends what was kept, now that the outputs have their real receivers, and lets the world in. */
    void enter() {
        instance.runInPause("set-up", this::sendKept);
        instance.setLive(true);
    }

    private synchronized void keep(Message message) {
        if (kept.size() == MOST_KEPT) {
            throw new Refusal();
        }
        kept.add(message);
    }

    private synchronized void sendKept() {
        for (Message message : kept) {
            OutputSlot<?> output = message.output();
            if (output.definition().role() == Role.EVENTS) {
                EventSink_Connector.TYPE
                        .outlet(output.as(EventSink_Connector.TYPE), false)
                        .event(message.time(), message.id(), message.bytes());
            } else {
                TelemetrySink_Connector.TYPE
                        .outlet(output.as(TelemetrySink_Connector.TYPE), false)
                        .write(message.time(), message.id(), message.bytes());
            }
        }
        kept.clear();
    }
}
