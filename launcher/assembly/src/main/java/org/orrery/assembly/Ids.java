package org.orrery.assembly;

import java.util.List;
import java.util.Optional;
import org.orrery.assembly.source.Expect;
import org.orrery.assembly.source.Item;
import org.orrery.assembly.source.Item.Mapping;
import org.orrery.assembly.source.Problems;
import org.orrery.component.Telemetry;
import org.orrery.model.ChannelDefinition;
import org.orrery.model.ComponentDescriptor;
import org.orrery.model.IdBases;

/** The id bases of every instance: those that are given, and those that each {@link IdSpace} assigns. */
final class Ids {
    private static final List<String> KEYS = List.of("commands", "events", "telemetry");
    private static final int END = 0x1_0000;

    private final IdSpace commands;
    private final IdSpace events;
    private final IdSpace telemetry;

    Ids(List<Part> parts, List<Schedule.Group> groups, Problems problems) {
        commands = new IdSpace("command", END, ComponentDescriptor::commands, problems);
        events = new IdSpace("event", END, ComponentDescriptor::events, problems);
        telemetry = new IdSpace("telemetry", IdBases.FIRST_PER_INSTANCE_CHANNEL, Ids::ownChannels, problems);
        List<IdSpace> spaces = List.of(commands, events, telemetry);
        Expect expect = new Expect(problems);
        for (Part part : parts) {
            part.given("id-base").ifPresent(item -> {
                String what = part.name() + ".id-base";
                Item checked = item instanceof Mapping ? expect.keys(item, what, "a key of id-base", KEYS) : item;
                int before = problems.count();
                // One number serves all three spaces, and is reported for the first that it does not suit.
                for (int i = 0; i < spaces.size() && (item instanceof Mapping || problems.count() == before); i++) {
                    IdSpace space = spaces.get(i);
                    Optional<Item> given = checked instanceof Mapping map ? map.get(KEYS.get(i)) : Optional.of(item);
                    given.ifPresent(it ->
                            expect.integer(it, 1, END - 1, what).ifPresent(base -> space.pin(part, base, it.place())));
                }
            });
        }
        spaces.forEach(space -> space.assign(parts, groups));
    }

    IdBases of(Part part) {
        return new IdBases(commands.baseOf(part), events.baseOf(part), telemetry.baseOf(part));
    }

    private static List<ChannelDefinition> ownChannels(ComponentDescriptor component) {
        return component.channels().stream()
                .filter(channel -> channel.subject() == Telemetry.Subject.SELF)
                .toList();
    }
}
