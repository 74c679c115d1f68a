package org.orrery.runtime;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.orrery.component.ConnectorException;
import org.orrery.component.InstanceView;
import org.orrery.component.Outlet;
import org.orrery.component.Telemetry;
import org.orrery.connector.EventSink;
import org.orrery.connector.EventSink_Connector;
import org.orrery.connector.ResponseSink;
import org.orrery.connector.ResponseSink_Connector;
import org.orrery.connector.TelemetrySink;
import org.orrery.connector.TelemetrySink_Connector;
import org.orrery.connector.TimeSource;
import org.orrery.connector.TimeSource_Connector;
import org.orrery.glue.ConnectorType;
import org.orrery.glue.Emitter;
import org.orrery.model.ChannelDefinition;
import org.orrery.model.Dictionary;
import org.orrery.model.EventDefinition;
import org.orrery.model.InstanceSpec;
import org.orrery.model.Names;
import org.orrery.model.OutputDefinition;
import org.orrery.model.Role;

/** The outputs that the runtime calls on a component's behalf: responses, events, telemetry and time. */
final class StandardOutputs {
    private final Instance owner;
    private final SlotOutlet<ResponseSink> responses;
    private final HeldResponses answers;
    private final Outlet<EventSink> events;
    private final Outlet<TelemetrySink> telemetry;
    private final Outlet<TimeSource> time;
    private final Map<String, EventEmitter> emitters = new HashMap<>();

    StandardOutputs(Instance owner, Slots slots) {
        this.owner = owner;
        responses = outlet(owner, slots, Role.RESPONSES, ResponseSink_Connector.TYPE);
        answers = new HeldResponses(responses);
        events = outlet(owner, slots, Role.EVENTS, EventSink_Connector.TYPE);
        telemetry = outlet(owner, slots, Role.TELEMETRY, TelemetrySink_Connector.TYPE);
        time = outlet(owner, slots, Role.TIME, TimeSource_Connector.TYPE);
        for (EventDefinition event : owner.spec().component().events()) {
            int id = owner.spec().ids().event() + event.localId();
            emitters.put(
                    event.name(),
                    new EventEmitter(
                            event, id, events.get(), this::time, owner.engine().platform()));
        }
    }

    HeldResponses answers() {
        return answers;
    }

    Outlet<ResponseSink> responses() {
        return responses;
    }

    /** An event about a clock that has failed still needs a stamp, so the host's time stands in. */
    long time() {
        if (time.isConnected()) {
            try {
                return time.get().now();
            } catch (ConnectorException reportedAlready) {
                return owner.engine().platform().hostTime();
            }
        }
        return owner.engine().platform().hostTime();
    }

    EventEmitter event(String name) {
        EventEmitter emitter = emitters.get(name);
        if (emitter == null) {
            throw new IllegalArgumentException(
                    owner.name() + " has no event named " + name + "." + Names.suggestion(name, emitters.keySet()));
        }
        return emitter;
    }

    Emitter channel(String name) {
        InstanceSpec spec = owner.spec();
        ChannelDefinition channel = spec.component().channels().stream()
                .filter(candidate -> candidate.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(owner.name() + " has no channel named " + name));
        Map<String, Emitter> subjects = new HashMap<>();
        if (channel.subject() != Telemetry.Subject.SELF) {
            for (InstanceView subject : owner.engine().instances()) {
                owner.engine()
                        .dictionary()
                        .channels()
                        .byName(Dictionary.nameOf(spec, channel, subject.spec()))
                        .ifPresent(entry -> subjects.put(subject.name(), emitter(name, entry.id(), Map.of())));
            }
        }
        return emitter(name, spec.ids().telemetry() + channel.localId(), subjects);
    }

    long throttledEvents() {
        long sum = 0;
        List<EventDefinition> all = owner.spec().component().events();
        for (int i = 0; i < all.size(); i++) {
            sum += event(all.get(i).name()).throttled();
        }
        return sum;
    }

    private Emitter emitter(String name, int id, Map<String, Emitter> subjects) {
        return new ChannelEmitter(name, id, telemetry.get(), this::time, subjects);
    }

    /** A component that has no such output gets one that is never wired. */
    private static <T> SlotOutlet<T> outlet(Instance owner, Slots slots, Role role, ConnectorType<T> type) {
        OutputSlot<?> slot = owner.spec().component().outputs().stream()
                .filter(output -> output.role() == role)
                .findFirst()
                .<OutputSlot<?>>map(output -> slots.outputs(output.name()).get(0))
                .orElseGet(() -> new OutputSlot<>(
                        owner,
                        new OutputDefinition(role.usualName(), role.connectorType(), role, 0, "", true, false),
                        0));
        return SlotOutlet.of(slot.as(type), type);
    }
}
