package org.orrery.assembly;

import java.util.List;
import java.util.stream.Stream;
import org.orrery.assembly.IdSpace.Layout;
import org.orrery.assembly.ledger.Book;
import org.orrery.assembly.ledger.Register;
import org.orrery.assembly.ledger.Register.Space;
import org.orrery.assembly.source.Expect;
import org.orrery.assembly.source.Item;
import org.orrery.assembly.source.Item.Mapping;
import org.orrery.assembly.source.Problems;
import org.orrery.component.Telemetry;
import org.orrery.model.ChannelDefinition;
import org.orrery.model.Definition;
import org.orrery.model.Execution;
import org.orrery.model.IdBases;
import org.orrery.model.InstanceSpec;

/** The id bases of every instance: those that are given, those that the ledger holds, and those that each {@link IdSpace} assigns. */
final class Ids {
    private static final List<String> KEYS = List.of("commands", "events", "telemetry");
    private static final int END = 0x1_0000;
    private static final int ABOUT = IdBases.FIRST_PER_INSTANCE_CHANNEL;
    private static final Space COMMANDS = new Space("command", "command", 0x20, 0x0800, END);
    private static final Space EVENTS = new Space("event", "event", 0x20, 0x0800, END);
    private static final Space TELEMETRY = new Space("channel", "telemetry", 0x20, 0x0800, ABOUT);
    private static final Space ABOUT_OTHERS = new Space("about", "queue and thread channel", 8, ABOUT, END);
    private static final Layout OWN_IDS = new Layout(8, 0x1000, 0x3000, ABOUT);
    private static final Layout ABOUT_IDS = new Layout(0, ABOUT, ABOUT + 0x400, END);

    private final List<Part> parts;
    private final IdSpace commands;
    private final IdSpace events;
    private final IdSpace telemetry;
    private final IdSpace about;
    private final Problems problems;
    private final Expect expect;
    private final boolean sound;

    Ids(List<Part> parts, List<Schedule.Group> groups, Book book, Problems problems) {
        this.parts = parts;
        this.problems = problems;
        expect = new Expect(problems);
        int before = problems.count();
        List<String> names = parts.stream().map(Part::name).toList();
        commands = new IdSpace(
                new Register(book, COMMANDS, names),
                OWN_IDS,
                part -> span(part.component().commands().stream()),
                problems);
        events = new IdSpace(
                new Register(book, EVENTS, names), OWN_IDS, part -> span(part.component().events().stream()), problems);
        telemetry = new IdSpace(
                new Register(book, TELEMETRY, names), OWN_IDS, part -> span(channels(part, true)), problems);
        List<Part> knownAndPassive = parts.stream()
                .filter(part -> part.component().execution() == Execution.PASSIVE
                        && commands.register().baseOf(part.name()).isPresent())
                .toList();
        List<IdSpace> spaces = List.of(commands, events, telemetry);
        parts.forEach(part -> part.given("id-base").ifPresent(item -> pin(part, item, spaces)));
        spaces.forEach(space -> space.keep(parts));
        spaces.forEach(space -> space.assign(parts, groups));

        int aboutEach =
                (int) parts.stream().flatMap(part -> channels(part, false)).count();
        about = new IdSpace(new Register(book, ABOUT_OTHERS, names), ABOUT_IDS, part -> aboutEach, problems);
        about.keep(parts);
        // A divider has a block only if its own position was free, and must not gain one later.
        knownAndPassive.forEach(about::leaveOut);
        if (aboutEach > 0) {
            about.assign(
                    parts.stream()
                            .filter(part -> part.component().execution() != Execution.PASSIVE)
                            .toList(),
                    groups);
        }
        sound = problems.count() == before;
    }

    /** Takes the specs of all the parts, in their order. With a base at fault, there is nothing to number from. */
    List<InstanceSpec> renumber(List<InstanceSpec> specs) {
        return sound ? new LocalIds(parts, specs, problems).renumber(commands, events, telemetry, about) : specs;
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
