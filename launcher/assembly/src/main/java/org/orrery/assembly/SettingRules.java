package org.orrery.assembly;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.orrery.assembly.source.Item;
import org.orrery.assembly.source.Problems;
import org.orrery.model.Buffers;
import org.orrery.model.ChannelDefinition;
import org.orrery.model.Dictionary;
import org.orrery.model.Entry;
import org.orrery.model.Field;
import org.orrery.model.InstanceSpec;
import org.orrery.model.Names;
import org.orrery.model.Rule;
import org.orrery.model.Section;

/** Checks the {@link Rule}s of settings. Those about the dictionary wait until every instance is known. */
final class SettingRules {
    private record Use(String list, String key, Object value) {}

    private record ChannelList(String path, Item item, int maxBytes) {}

    private final Roster roster;
    private final Problems problems;
    private final Map<Use, String> firstUsers = new HashMap<>();
    private final List<ChannelList> channelLists = new ArrayList<>();
    private final List<References.Reference> references = new ArrayList<>();

    SettingRules(Roster roster, Problems problems) {
        this.roster = roster;
        this.problems = problems;
    }

    /** A setting as it is written, but with each name of an instance or a channel as the whole system knows it. */
    Item resolve(Field field, Item item) {
        Rule rule = field.rule().orElse(null);
        if (!(rule instanceof Rule.ChannelNames
                || rule instanceof Rule.InstanceName
                || rule instanceof Rule.RefersTo)) {
            return item;
        } else if (item instanceof Item.Sequence list) {
            return new Item.Sequence(
                    list.place(),
                    list.items().stream().map(entry -> resolve(field, entry)).toList());
        } else if (item instanceof Item.Scalar name && !name.text().isEmpty()) {
            String[] parts = name.text().split("\\.", 2);
            Optional<Part> part =
                    rule instanceof Rule.InstanceName ? roster.find(parts[0], name.place()) : Optional.empty();
            String instance = part.map(Part::name).orElse(name.place().scope().resolve(parts[0]));
            return new Item.Scalar(name.place(), instance + name.text().substring(parts[0].length()));
        }
        return item;
    }

    /** Takes a setting whose value is of the right type, in the record at {@code owner}. */
    void see(String owner, Field field, Item item, Object value) {
        String path = owner + "." + field.name();
        Rule rule = field.rule().orElse(null);
        if (rule instanceof Rule.ChannelNames names) {
            channelLists.add(new ChannelList(path, item, names.maxBytes()));
        } else if (rule instanceof Rule.RefersTo refers) {
            references.add(new References.Reference(path, refers.referent(), item));
        } else if (rule instanceof Rule.Unique) {
            String list = owner.replaceFirst("\\[\\d+]$", "");
            Object compared = value instanceof String name ? Names.key(name) : value;
            String first = firstUsers.putIfAbsent(new Use(list, field.name(), compared), owner);
            if (first != null) {
                problems.add(item.place(), path + " is " + value + ", as in " + first + ". Give each its own.");
            }
        }
    }

    /** After another error, a name is not blamed for an instance that is missing, since that error may be the cause. */
    void checkNames(List<InstanceSpec> instances, Buffers buffers, Placement placement) {
        if (channelLists.isEmpty() && references.isEmpty()) {
            return;
        }
        Dictionary dictionary = new Dictionary(instances, buffers);
        boolean complete = problems.count() == 0;
        Predicate<String> blameable = name -> complete
                || instances.stream().anyMatch(instance -> Names.match(instance.name(), name.split("\\.", 2)[0]));
        channelLists.forEach(list -> check(list, dictionary.channels(), blameable));
        References known = new References(instances, dictionary, placement);
        references.forEach(reference -> known.check(reference, blameable, problems));
    }

    private void check(ChannelList list, Section<ChannelDefinition> channels, Predicate<String> blameable) {
        long bytes = 0;
        for (Item item : list.item() instanceof Item.Sequence many ? many.items() : List.of(list.item())) {
            if (item instanceof Item.Scalar name) {
                Optional<Entry<ChannelDefinition>> channel = channels.byName(name.text());
                bytes += channel.map(found -> found.definition().type().maxSize())
                        .orElse(0);
                if (channel.isEmpty() && blameable.test(name.text())) {
                    String suggestion = Names.suggestion(name.text(), channels.names());
                    problems.add(
                            name.place(),
                            list.path() + ": " + name.text() + " is not a channel."
                                    + (suggestion.isEmpty()
                                            ? " Give a full name, as orrery tlm prints it."
                                            : suggestion));
                }
            }
        }
        if (bytes > list.maxBytes()) {
            problems.add(
                    list.item().place(),
                    "the values of " + list.path() + " take " + bytes + " bytes, and " + list.maxBytes()
                            + " fit. List fewer.");
        }
    }
}
