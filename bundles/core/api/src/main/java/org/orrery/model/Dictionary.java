package org.orrery.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.orrery.component.Telemetry;

/** Every command, event and channel of an assembly, under its global id and full name. */
public final class Dictionary {
    private final Buffers buffers;
    private final Section<CommandDefinition> commands;
    private final Section<EventDefinition> events;
    private final Section<ChannelDefinition> channels;

    /** The ids of the instances must not overlap. */
    public Dictionary(List<InstanceSpec> instances, Buffers buffers) {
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
                    if (isAbout(channel, subject)) {
                        int base = subject.ids().about();
                        int id = base == 0
                                ? nextInTurn++
                                : base + usedBySubject.merge(subject.name(), 1, Integer::sum) - 1;
                        allChannels.add(new Entry<>(id, nameOf(instance, channel, subject), channel));
                    }
                }
            }
        }
        this.buffers = buffers;
        commands = new Section<>(allCommands);
        events = new Section<>(allEvents);
        channels = new Section<>(allChannels);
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

    private static boolean isAbout(ChannelDefinition channel, InstanceSpec subject) {
        return channel.subject() == Telemetry.Subject.EACH_QUEUE
                ? subject.queueBytes() > 0
                : subject.component().execution() == Execution.ACTIVE;
    }

    private static <D extends Definition> Entry<D> entry(InstanceSpec instance, int base, D definition) {
        return new Entry<>(base + definition.localId(), instance.name() + "." + definition.name(), definition);
    }
}
