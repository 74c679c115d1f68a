package org.orrery.runtime;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.orrery.component.ConnectorException;
import org.orrery.component.InstanceView;
import org.orrery.component.Outlet;
import org.orrery.component.SystemView;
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
    private final InstanceSpec spec;
    private final SystemView system;
    private final SlotOutlet<ResponseSink> responses;
    private final HeldResponses answers;
    private final Outlet<EventSink> events;
    private final Outlet<TelemetrySink> telemetry;
    private final Outlet<TimeSource> time;
    private final Map<String, EventEmitter> emitters = new HashMap<>();

    private volatile long throttledBefore;

    StandardOutputs(Instance owner, InstanceSpec spec, Slots slots, SystemView system) {
        this.owner = owner;
        this.spec = spec;
        this.system = system;
        responses = outlet(owner, spec, slots, Role.RESPONSES, ResponseSink_Connector.TYPE);
        answers = new HeldResponses(responses);
        events = outlet(owner, spec, slots, Role.EVENTS, EventSink_Connector.TYPE);
        telemetry = outlet(owner, spec, slots, Role.TELEMETRY, TelemetrySink_Connector.TYPE);
        time = outlet(owner, spec, slots, Role.TIME, TimeSource_Connector.TYPE);
        for (EventDefinition event : spec.component().events()) {
            int id = spec.ids().event() + event.localId();
            emitters.put(
                    event.name(),
                    new EventEmitter(
                            event, id, events.get(), this::time, owner.engine().platform()));
        }
    }

    /** Goes on with the throttles and the undelivered responses of the version before. */
    void takeOver(StandardOutputs former) {
        answers.takeOver(former.answers);
        throttledBefore = former.throttledEvents();
        for (Map.Entry<String, EventEmitter> entry : emitters.entrySet()) {
            EventEmitter earlier = former.emitters.get(entry.getKey());
            if (earlier != null) {
                entry.getValue().takeOver(earlier);
            }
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

        ChannelDefinition channel = spec.component().channels().stream()
                .filter(candidate -> candidate.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(owner.name() + " has no channel named " + name));
        Map<String, Emitter> subjects = new HashMap<>();
        if (channel.subject() != Telemetry.Subject.SELF) {
            for (InstanceView subject : system.instances()) {
                system.dictionary()
                        .channels()
                        .byName(Dictionary.nameOf(spec, channel, subject.spec()))
                        .ifPresent(entry -> subjects.put(subject.name(), emitter(name, entry.id(), Map.of())));
            }
        }
        return emitter(name, spec.ids().telemetry() + channel.localId(), subjects);
    }

    long throttledEvents() {
        long sum = throttledBefore;
        List<EventDefinition> all = spec.component().events();
        for (int i = 0; i < all.size(); i++) {
            sum += event(all.get(i).name()).throttled();
        }
        return sum;
    }

    private Emitter emitter(String name, int id, Map<String, Emitter> subjects) {
        return new ChannelEmitter(name, id, telemetry.get(), this::time, subjects);
    }

    /** A component that has no such output gets one that is never wired. */
    private static <T> SlotOutlet<T> outlet(
            Instance owner, InstanceSpec spec, Slots slots, Role role, ConnectorType<T> type) {
        OutputSlot<?> slot = spec.component().outputs().stream()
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
