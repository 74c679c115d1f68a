package org.orrery.assembly;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.orrery.assembly.ledger.Claim;
import org.orrery.assembly.ledger.Numbering;
import org.orrery.assembly.source.Problems;
import org.orrery.component.Telemetry;
import org.orrery.model.ChannelDefinition;
import org.orrery.model.CommandDefinition;
import org.orrery.model.ComponentDescriptor;
import org.orrery.model.Definition;
import org.orrery.model.Dictionary;
import org.orrery.model.EventDefinition;
import org.orrery.model.IdBases;
import org.orrery.model.InstanceSpec;

/** Gives each instance a descriptor whose local ids lead to the global ids that the ledger holds. */
final class LocalIds {
    private final List<Part> parts;
    private final List<InstanceSpec> specs;
    private final Problems problems;

    /** The specs are those of the parts, in their order, with the descriptors as the jars have them. */
    LocalIds(List<Part> parts, List<InstanceSpec> specs, Problems problems) {
        this.parts = parts;
        this.specs = specs;
        this.problems = problems;
    }

    List<InstanceSpec> renumber(IdSpace commands, IdSpace events, IdSpace telemetry, IdSpace about) {
        List<List<CommandDefinition>> allCommands =
                renumber(commands, ComponentDescriptor::commands, CommandDefinition::withLocalId);
        List<List<EventDefinition>> allEvents =
                renumber(events, ComponentDescriptor::events, EventDefinition::withLocalId);
        List<List<ChannelDefinition>> allChannels =
                renumber(telemetry, ComponentDescriptor::channels, ChannelDefinition::withLocalId);
        Map<String, Map<String, Integer>> outOfTurn = outOfTurn(about);
        List<InstanceSpec> renumbered = new ArrayList<>();
        for (int i = 0; i < specs.size(); i++) {
            InstanceSpec spec = specs.get(i);
            ComponentDescriptor plain = spec.component();
            IdBases ids = spec.ids();
            renumbered.add(new InstanceSpec(
                    spec.name(),
                    new ComponentDescriptor(
                            plain.className(),
                            plain.description(),
                            plain.execution(),
                            plain.queueDepth(),
                            plain.settings(),
                            plain.inputs(),
                            plain.outputs(),
                            allCommands.get(i),
                            allEvents.get(i),
                            allChannels.get(i),
                            plain.parameters()),
                    new IdBases(
                            ids.command(),
                            ids.event(),
                            ids.telemetry(),
                            ids.about(),
                            outOfTurn.getOrDefault(spec.name(), Map.of())),
                    spec.queueBytes(),
                    spec.inputSizes(),
                    spec.outputSizes(),
                    spec.settings()));
        }
        return List.copyOf(renumbered);
    }

    private <D extends Definition> List<List<D>> renumber(
            IdSpace space, Function<ComponentDescriptor, List<D>> section, BiFunction<D, Integer, D> withLocalId) {
        List<Claim> claims = new ArrayList<>();
        for (Part part : parts) {
            section.apply(part.component()).stream()
                    .filter(LocalIds::hasLocalId)
                    .forEach(definition -> claims.add(
                            space.claim(part, definition.name(), part.name() + "." + definition.name(), definition)));
        }
        Iterator<Integer> ids = Numbering.of(claims, space.register(), problems).iterator();
        List<List<D>> sections = new ArrayList<>();
        for (Part part : parts) {
            List<D> definitions = new ArrayList<>();
            for (D definition : section.apply(part.component())) {
                definitions.add(
                        hasLocalId(definition)
                                ? withLocalId.apply(definition, ids.next() - space.baseOf(part))
                                : definition);
            }
            sections.add(List.copyOf(definitions));
        }
        return sections;
    }

    /** By their writers. The turns are counted as the {@link Dictionary} counts them. */
    private Map<String, Map<String, Integer>> outOfTurn(IdSpace about) {
        List<Claim> claims = new ArrayList<>();
        List<String> writers = new ArrayList<>();
        int[] turns = new int[specs.size()];
        for (InstanceSpec writer : specs) {
            for (ChannelDefinition channel : writer.component().channels()) {
                for (int i = 0; !hasLocalId(channel) && i < specs.size(); i++) {
                    if (channel.isAbout(specs.get(i))) {
                        writers.add(writer.name());
                        claims.add(about.claim(
                                parts.get(i),
                                writer.name() + "." + channel.name(),
                                Dictionary.nameOf(writer, channel, specs.get(i)),
                                channel.withLocalId(turns[i]++)));
                    }
                }
            }
        }
        List<Integer> ids = Numbering.of(claims, about.register(), problems);
        Map<String, Map<String, Integer>> moved = new HashMap<>();
        for (int i = 0; i < claims.size(); i++) {
            if (ids.get(i) != claims.get(i).plainId()) {
                moved.computeIfAbsent(writers.get(i), writer -> new HashMap<>())
                        .put(claims.get(i).label(), ids.get(i));
            }
        }
        return moved;
    }

    private static boolean hasLocalId(Definition definition) {
        return !(definition instanceof ChannelDefinition channel) || channel.subject() == Telemetry.Subject.SELF;
    }
}
