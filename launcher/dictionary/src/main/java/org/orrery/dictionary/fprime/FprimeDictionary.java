package org.orrery.dictionary.fprime;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.orrery.assembly.Plan;
import org.orrery.dictionary.DictionaryException;
import org.orrery.dictionary.DictionaryFormat;
import org.orrery.dictionary.Json;
import org.orrery.fprime.DispatcherEvent;
import org.orrery.model.ChannelDefinition;
import org.orrery.model.CommandDefinition;
import org.orrery.model.Dictionary;
import org.orrery.model.Entry;
import org.orrery.model.EventDefinition;
import org.orrery.model.Limits;
import org.orrery.model.ParameterDefinition;
import org.orrery.model.ParameterEntry;
import org.orrery.model.Type;
import org.orrery.value.ValueText;

/** Writes the dictionary of the F Prime GDS, with the ids of the assembly and the types of the F Prime link. */
public final class FprimeDictionary implements DictionaryFormat {
    @Override
    public String write(Plan plan) throws DictionaryException {
        Dictionary dictionary = new Dictionary(plan.instances(), plan.buffers());
        List<Entry<EventDefinition>> events =
                new ArrayList<>(dictionary.events().all());
        for (DispatcherEvent event : DispatcherEvent.values()) {
            String name = event.entry().name();
            if (events.stream().anyMatch(entry -> entry.name().equals(name))) {
                throw new DictionaryException(
                        "The F Prime link has an event " + name + " of its own. Give the instance another name.");
            }
            events.add(event.entry());
        }
        Types types = new Types();
        Optional<V4Configuration> v4 = V4Configuration.of(plan);
        v4.ifPresent(configuration -> configuration.declareIn(types));
        Json document = new Json()
                .with("metadata", metadata(plan, dictionary, v4.isPresent()))
                .with("commands", each(dictionary.commands().all(), entry -> command(entry, dictionary, types)))
                .with("events", each(events, entry -> event(entry, types)))
                .with("telemetryChannels", each(dictionary.channels().all(), entry -> channel(entry, types)))
                .with("typeDefinitions", types.definitions())
                .with("parameters", each(dictionary.parameters(), entry -> parameter(entry, types)))
                .with("records", List.of())
                .with("containers", List.of());
        v4.ifPresent(configuration ->
                document.with("constants", configuration.constants(types)).with("telemetryPacketSets", List.of()));
        return document.text();
    }

    private static Json metadata(Plan plan, Dictionary dictionary, boolean v4) {
        return new Json()
                .with("deploymentName", plan.name())
                .with("projectVersion", "0x%08X".formatted(dictionary.hash()))
                .with("frameworkVersion", v4 ? "v4.0.0" : "v3.5.0")
                .with("libraryVersions", List.of())
                .with("dictionarySpecVersion", "1.0.0");
    }

    private static Json command(Entry<CommandDefinition> entry, Dictionary dictionary, Types types) {
        CommandDefinition command = entry.definition();
        Json json = named(entry.name())
                .with("opcode", entry.id())
                .with("commandKind", command.kind().name().toLowerCase(Locale.ROOT))
                .with("formalParams", parameters(command.type(), types))
                .with("annotation", command.description());
        for (ParameterEntry parameter : dictionary.parameters()) {
            if (entry.id() == parameter.setId() || entry.id() == parameter.saveId()) {
                // F Prime's dictionaries have these commands in capitals.
                String instance = entry.name()
                        .substring(0, entry.name().length() - command.name().length());
                json.with("name", spelt(instance + command.name().toUpperCase(Locale.ROOT)))
                        .with("commandKind", entry.id() == parameter.setId() ? "set" : "save");
            }
        }
        return json;
    }

    /** Its type has been defined already, for its channel. */
    private static Json parameter(ParameterEntry entry, Types types) {
        ParameterDefinition parameter = entry.definition();
        return named(entry.name())
                .with("id", entry.channelId())
                .with("type", types.of(parameter.type()))
                .with("default", valueOf(parameter.type(), ValueText.parse(parameter.type(), parameter.defaultText())))
                .with("annotation", Wording.annotation(parameter));
    }

    /** As the GDS takes a value of the type that stands in for this one. */
    private static Object valueOf(Type type, Object value) {
        if (type instanceof Type.Array array) {
            return ((List<?>) value)
                    .stream().map(element -> valueOf(array.element(), element)).toList();
        } else if (type instanceof Type.Struct struct) {
            Json members = new Json();
            struct.fields()
                    .forEach(field -> members.with(
                            field.name(),
                            valueOf(field.type(), requireNonNull(((Map<?, ?>) value).get(field.name())))));
            return members;
        } else if (value instanceof Instant time) {
            return new Json().with("seconds", time.getEpochSecond()).with("microseconds", time.getNano() / 1_000);
        } else if (value instanceof Duration span) {
            return span.toNanos() / 1e9;
        }
        return type instanceof Type.Blob ? value.toString() : value;
    }

    private static Json event(Entry<EventDefinition> entry, Types types) {
        EventDefinition event = entry.definition();
        return named(entry.name())
                .with("id", entry.id())
                .with("severity", event.severity().name())
                .with("format", Wording.format(event))
                .with("formalParams", parameters(event.type(), types))
                .with("annotation", event.description());
    }

    private static Json channel(Entry<ChannelDefinition> entry, Types types) {
        ChannelDefinition channel = entry.definition();
        Json json = named(entry.name())
                .with("id", entry.id())
                .with("type", types.of(channel.type()))
                .with("telemetryUpdate", "always")
                .with("annotation", Wording.annotation(channel));
        Wording.format(channel).ifPresent(format -> json.with("format", format));
        Limits limits = channel.limits();
        if (!limits.equals(Limits.NONE)) {
            Json both = new Json()
                    .with("low", side(limits.warnBelow(), limits.criticalBelow()))
                    .with("high", side(limits.warnAbove(), limits.criticalAbove()));
            // The specification has the first key, and GDS 3.5 reads the second.
            json.with("limits", both).with("limit", both);
        }
        return json;
    }

    private static Json side(double warning, double critical) {
        Json side = new Json();
        if (Double.isFinite(warning)) {
            side.with("yellow", warning);
        }
        return Double.isFinite(critical) ? side.with("red", critical) : side;
    }

    private static List<Json> parameters(Type.Struct type, Types types) {
        return each(
                type.fields(),
                field -> new Json()
                        .with("name", field.name())
                        .with("type", types.of(field.type()))
                        .with("ref", false)
                        .with("annotation", Wording.annotation(field)));
    }

    private static Json named(String name) {
        return new Json().with("name", spelt(name));
    }

    /** The GDS's command box breaks a name at a hyphen. No two of an assembly's names differ only so. */
    private static String spelt(String name) {
        return name.replace('-', '_');
    }

    private static <T> List<Json> each(List<T> items, Function<T, Json> describe) {
        return items.stream().map(describe).toList();
    }
}
