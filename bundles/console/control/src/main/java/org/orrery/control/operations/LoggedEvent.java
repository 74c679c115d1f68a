package org.orrery.control.operations;

import java.util.Map;
import java.util.Optional;
import org.orrery.component.Severity;
import org.orrery.model.Dictionary;
import org.orrery.model.Entry;
import org.orrery.model.EventDefinition;
import org.orrery.packed.PackingException;
import org.orrery.records.EventRecord;
import org.orrery.value.Format;
import org.orrery.value.Printer;
import org.orrery.value.Values;

/**
 * An event, decoded.
 *
 * @param time a {@code Sys_Time}
 * @param name in full; the id in hexadecimal for an event that the dictionary lacks, which has no severity either
 * @param arguments by name, in order
 */
public record LoggedEvent(long time, String name, Optional<Severity> severity, String text, Map<?, ?> arguments) {
    /** The severity as it is printed. */
    public String severityName() {
        return severity.map(Severity::name).orElse("UNKNOWN");
    }

    static LoggedEvent of(EventRecord event, Dictionary dictionary) {
        return of(
                event,
                dictionary
                        .events()
                        .byId(event.id())
                        .or(() -> dictionary.formerEvents().byId(event.id())));
    }

    /** Decodes an event by what a dictionary has under its id. */
    public static LoggedEvent of(EventRecord event, Optional<Entry<EventDefinition>> entry) {
        if (entry.isEmpty()) {
            return undecoded(event, "0x%04x".formatted(event.id()), Optional.empty());
        }
        String name = entry.get().name();
        EventDefinition definition = entry.get().definition();
        Optional<Severity> severity = Optional.of(definition.severity());
        try {
            Map<?, ?> arguments = (Map<?, ?>) Values.decode(definition.type(), event.parameters());
            StringBuilder text = new StringBuilder();
            new Printer().event(Format.parse(definition.format(), definition.type()), event.parameters(), text);
            return new LoggedEvent(event.time(), name, severity, text.toString(), arguments);
        } catch (PackingException misfit) {
            return undecoded(event, name, severity);
        }
    }

    private static LoggedEvent undecoded(EventRecord event, String name, Optional<Severity> severity) {
        String text = "Not as the dictionary has it. Its bytes are [" + event.parameters() + "]";
        return new LoggedEvent(event.time(), name, severity, text, Map.of());
    }
}
