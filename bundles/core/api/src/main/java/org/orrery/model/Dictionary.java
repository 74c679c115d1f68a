package org.orrery.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.orrery.component.Telemetry;

/** Every command, event, channel and parameter of an assembly, under its global id and full name. */
public final class Dictionary {
    private static final long NO_HASH = -1;

    private final Buffers buffers;
    private final Section<CommandDefinition> commands;
    private final Section<EventDefinition> events;
    private final Section<ChannelDefinition> channels;
    private final Section<EventDefinition> formerEvents;
    private final List<ParameterEntry> parameters;
    private final Map<String, ParameterEntry> parametersByKey = new HashMap<>();
    private volatile long hash = NO_HASH;

    /** The ids of the instances must not overlap. */
    public Dictionary(List<InstanceSpec> instances, Buffers buffers) {
        this(instances, buffers, List.of());
    }

    /** The dictionary that follows another in a running system. It keeps no reference to that one. */
    public Dictionary(List<InstanceSpec> instances, Buffers buffers, Dictionary before) {
        this(
                instances,
                buffers,
                Stream.concat(before.events.all().stream(), before.formerEvents.all().stream())
                        .toList());
    }

    private Dictionary(List<InstanceSpec> instances, Buffers buffers, List<Entry<EventDefinition>> earlierEvents) {
        List<Entry<CommandDefinition>> allCommands = new ArrayList<>();
        List<Entry<EventDefinition>> allEvents = new ArrayList<>();
        List<Entry<ChannelDefinition>> allChannels = new ArrayList<>();
        int nextInTurn = IdBases.FIRST_PER_INSTANCE_CHANNEL;
        Map<String, Integer> usedBySubject = new HashMap<>();
        for (InstanceSpec instance : instances) {
            ComponentDescriptor component = instance.component();
            IdBases ids = instance.ids();
            component.commands().forEach(command -> allCommands.add(entry(instance, ids.command(), command)));
            component.events().forEach(event -> allEvents.add(entry(instance, ids.event(), event)));
            List<ChannelDefinition> perInstance = new ArrayList<>();
            for (ChannelDefinition channel : component.channels()) {
                if (channel.subject() == Telemetry.Subject.SELF) {
                    allChannels.add(entry(instance, ids.telemetry(), channel));
                } else {
                    perInstance.add(channel);
                }
            }
            for (InstanceSpec subject : perInstance.isEmpty() ? List.<InstanceSpec>of() : instances) {
                for (ChannelDefinition channel : perInstance) {
                    if (channel.isAbout(subject)) {
                        int base = subject.ids().about();
                        int id = base == 0
                                ? nextInTurn++
                                : base + usedBySubject.merge(subject.name(), 1, Integer::sum) - 1;
                        String name = nameOf(instance, channel, subject);
                        allChannels.add(new Entry<>(ids.outOfTurn().getOrDefault(name, id), name, channel));
                    }
                }
            }
        }
        this.buffers = buffers;
        commands = new Section<>(allCommands);
        events = new Section<>(allEvents);
        channels = new Section<>(allChannels);
        parameters = instances.stream()
                .flatMap(instance -> instance.component().parameters().stream()
                        .map(parameter -> entry(instance.name() + ".", parameter)))
                .toList();
        parameters.forEach(parameter -> parametersByKey.put(Names.key(parameter.name()), parameter));
        formerEvents = new Section<>(earlierEvents.stream()
                .filter(event -> events.indexOf(event.id()) < 0)
                .toList());
    }

    /** The full name of the channel that {@code owner} writes about {@code subject}. */
    public static String nameOf(InstanceSpec owner, ChannelDefinition channel, InstanceSpec subject) {
        return owner.name() + "." + Names.ground(subject.name()) + "_" + channel.name();
    }

    public Buffers buffers() {
        return buffers;
    }

    public Section<CommandDefinition> commands() {
        return commands;
    }

    public Section<EventDefinition> events() {
        return events;
    }

    public Section<ChannelDefinition> channels() {
        return channels;
    }

    /** In the order of the instances, and then of declaration. */
    public List<ParameterEntry> parameters() {
        return parameters;
    }

    /** Finds a full name, whatever its case and underscores. */
    public Optional<ParameterEntry> parameter(String typed) {
        return Optional.ofNullable(parametersByKey.get(Names.key(typed)));
    }

    /**
     * As {@link #parameter}.
     *
     * @throws IllegalArgumentException if there is none, with a suggestion
     */
    public ParameterEntry requireParameter(String typed) {
        return parameter(typed)
                .orElseThrow(() -> new IllegalArgumentException(typed + " is not a parameter."
                        + Names.suggestion(
                                typed,
                                parameters.stream().map(ParameterEntry::name).toList())));
    }

    /**
     * The events that earlier dictionaries had, under the ids that this one lacks. One that was raised before an update
     * may still wait in a queue or stand in a history.
     */
    public Section<EventDefinition> formerEvents() {
        return formerEvents;
    }

    /**
     * An unsigned 32-bit number by which the ground can tell that its dictionary is out of date. It is the same on every
     * machine. Only the first call allocates.
     *
     * <p>It is the first four bytes, big-endian, of a SHA-256 over the commands, then the events, then the channels, each
     * by ascending id. Of each it covers the id, the full name and the type, with the names, ranges and literals in it; of
     * an event also the severity and format; and of a channel the unit and limits. Then come the name and default of each
     * parameter, if there are any. It covers no description, and nothing
     * that only the flight side acts on, such as a priority or a throttle.
     */
    public long hash() {
        long known = hash;
        if (known == NO_HASH) {
            known = DictionaryDigest.of(this);
            hash = known;
        }
        return known;
    }

    /** Whether the buffers and all entries are equal, descriptions included. Former events do not count. */
    public boolean sameAs(Dictionary other) {
        return buffers.equals(other.buffers)
                && commands.all().equals(other.commands.all())
                && events.all().equals(other.events.all())
                && channels.all().equals(other.channels.all())
                && parameters.equals(other.parameters);
    }

    private ParameterEntry entry(String prefix, ParameterDefinition parameter) {
        return new ParameterEntry(
                prefix + parameter.name(),
                parameter,
                channels.byName(prefix + parameter.name()).orElseThrow().id(),
                commands.byName(prefix + parameter.setCommand()).orElseThrow().id(),
                commands.byName(prefix + parameter.saveCommand()).orElseThrow().id());
    }

    private static <D extends Definition> Entry<D> entry(InstanceSpec instance, int base, D definition) {
        return new Entry<>(base + definition.localId(), instance.name() + "." + definition.name(), definition);
    }
}
