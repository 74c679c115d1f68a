package org.orrery.assembly;

import java.util.List;
import java.util.stream.Stream;
import org.orrery.assembly.IdSpace.Layout;
import org.orrery.assembly.source.Expect;
import org.orrery.assembly.source.Item;
import org.orrery.assembly.source.Item.Mapping;
import org.orrery.assembly.source.Problems;
import org.orrery.component.Telemetry;
import org.orrery.model.ChannelDefinition;
import org.orrery.model.Definition;
import org.orrery.model.Execution;
import org.orrery.model.IdBases;

/** The id bases of every instance: those that are given, and those that each {@link IdSpace} assigns. */
final class Ids {
    private static final List<String> KEYS = List.of("commands", "events", "telemetry");
    private static final int END = 0x1_0000;
    private static final int ABOUT = IdBases.FIRST_PER_INSTANCE_CHANNEL;
    private static final Layout OWN_IDS = new Layout(0x20, 8, 0x0800, 0x1000, 0x3000, ABOUT);
    private static final Layout ABOUT_IDS = new Layout(8, 0, ABOUT, ABOUT, ABOUT + 0x400, END);

    private final IdSpace commands;
    private final IdSpace events;
    private final IdSpace telemetry;
    private final IdSpace about;
    private final Problems problems;
    private final Expect expect;

    Ids(List<Part> parts, List<Schedule.Group> groups, Problems problems) {
        this.problems = problems;
        expect = new Expect(problems);
        commands = new IdSpace("command", OWN_IDS, END, part -> span(part.component().commands().stream()), problems);
        events = new IdSpace("event", OWN_IDS, END, part -> span(part.component().events().stream()), problems);
        telemetry = new IdSpace("telemetry", OWN_IDS, ABOUT, part -> span(channels(part, true)), problems);
        List<IdSpace> spaces = List.of(commands, events, telemetry);
        parts.forEach(part -> part.given("id-base").ifPresent(item -> pin(part, item, spaces)));
        spaces.forEach(space -> space.assign(parts, groups));

        int aboutEach =
                (int) parts.stream().flatMap(part -> channels(part, false)).count();
        about = new IdSpace("queue and thread channel", ABOUT_IDS, END, part -> aboutEach, problems);
        if (aboutEach > 0) {
            about.assign(
                    parts.stream()
                            .filter(part -> part.component().execution() != Execution.PASSIVE)
                            .toList(),
                    groups);
        }
    }

    IdBases of(Part part) {
        return new IdBases(commands.baseOf(part), events.baseOf(part), telemetry.baseOf(part), about.baseOf(part));
    }

    private void pin(Part part, Item item, List<IdSpace> spaces) {
        String what = part.name() + ".id-base";
        if (item instanceof Mapping) {
            for (Item.Pair pair :
                    expect.keys(item, what, "a key of id-base", KEYS).pairs()) {
                pin(
                        part,
                        pair.value(),
                        what + "." + pair.key().text(),
                        spaces.get(KEYS.indexOf(pair.key().text())));
            }
        } else {
            // One number serves all three spaces, and is reported only for the first that it does not suit.
            int before = problems.count();
            for (int i = 0; i < spaces.size() && problems.count() == before; i++) {
                pin(part, item, what, spaces.get(i));
            }
        }
    }

    private void pin(Part part, Item item, String what, IdSpace space) {
        expect.integer(item, 1, END - 1, what).ifPresent(base -> space.pin(part, base, item.place()));
    }

    private static Stream<ChannelDefinition> channels(Part part, boolean own) {
        return part.component().channels().stream()
                .filter(channel -> (channel.subject() == Telemetry.Subject.SELF) == own);
    }

    private static int span(Stream<? extends Definition> definitions) {
        return definitions
                .mapToInt(definition -> definition.localId() + 1)
                .max()
                .orElse(0);
    }
}
