package org.orrery.assembly;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.orrery.model.ComponentDescriptor;
import org.orrery.model.Definition;
import org.orrery.model.Dictionary;
import org.orrery.model.Entry;
import org.orrery.model.InstanceSpec;
import org.orrery.model.Names;
import org.orrery.model.Section;

/**
 * Says what changes from one plan to another, in the terms of the assembly. What merely follows is left out: standard
 * wires, tickers and dividers, the sizes of arrays. So is which jar a component comes from.
 */
public final class Difference {
    private final Plan before;
    private final Plan after;
    private final RateGroups oldGroups;
    private final RateGroups newGroups;
    private final List<String> lines = new ArrayList<>();

    private Difference(Plan before, Plan after) {
        this.before = before;
        this.after = after;
        oldGroups = new RateGroups(before);
        newGroups = new RateGroups(after);
    }

    /**
     * Lines for the user, or none if the plans are alike. Each starts with {@code "+ "} for what is added, {@code "- "} for
     * what is removed or {@code "~ "} for what is changed. One that starts with spaces belongs to the one above.
     */
    public static List<String> between(Plan before, Plan after) {
        Difference difference = new Difference(before, after);
        difference.compare();
        return List.copyOf(difference.lines);
    }

    private void compare() {
        changed("name", "", before.name(), after.name());
        changed(
                "buffers",
                "command ",
                before.buffers().command(),
                after.buffers().command());
        changed("buffers", "event ", before.buffers().event(), after.buffers().event());
        changed(
                "buffers",
                "telemetry ",
                before.buffers().telemetry(),
                after.buffers().telemetry());
        Pairing<InstanceSpec> instances = Pairing.of(before.instances(), after.instances(), InstanceSpec::name);
        instances.removed().forEach(spec -> mention("- ", spec, oldGroups));
        instances.added().forEach(spec -> mention("+ ", spec, newGroups));
        instances.kept().forEach(both -> compare(both.before(), both.after()));
        compareConnections();
        lines.addAll(ComponentChanges.of(instances.kept()));

        Dictionary oldDictionary = new Dictionary(before.instances(), before.buffers());
        Dictionary newDictionary = new Dictionary(after.instances(), after.buffers());
        moved("command", oldDictionary.commands(), newDictionary.commands());
        moved("event", oldDictionary.events(), newDictionary.events());
        moved("channel", oldDictionary.channels(), newDictionary.channels());
        changed(
                "dictionary hash",
                "",
                "0x%08X".formatted(oldDictionary.hash()),
                "0x%08X".formatted(newDictionary.hash()));
    }

    private void mention(String sign, InstanceSpec spec, RateGroups groups) {
        if (!groups.isDriver(spec.name())) {
            lines.add(sign + titleOf(spec, groups) + ": "
                    + groups.named(spec.name())
                            .map(group -> group.rate() + ", members " + group.members())
                            .orElse(spec.component().name()));
        }
    }

    private void compare(InstanceSpec old, InstanceSpec now) {
        String title = titleOf(now, newGroups);
        changed(title, "name ", old.name(), now.name());
        if (old.component().name().equals(now.component().name())) {
            changed(title, "type ", old.component().className(), now.component().className());
        } else {
            changed(title, "type ", old.component().name(), now.component().name());
        }
        oldGroups
                .named(old.name())
                .ifPresent(was -> newGroups.named(now.name()).ifPresent(group -> {
                    changed(title, "", was.rate(), group.rate());
                    changed(title, "members ", was.members(), group.members());
                    if (was.watchdog().isPresent() && group.watchdog().isPresent()) {
                        compareSetting(title, "watchdog", was.watchdog(), group.watchdog());
                    } else {
                        changed(
                                title,
                                "watchdog ",
                                was.watchdog().isPresent(),
                                group.watchdog().isPresent());
                    }
                }));
        compareSetting(title, "", Optional.of(oldGroups.ownSettings(old)), Optional.of(newGroups.ownSettings(now)));
        changed(title, "queue-size ", old.queueBytes(), now.queueBytes());
    }

    /** Goes into maps and lists of maps, so that a line names only the value that has changed. */
    private void compareSetting(String title, String path, Optional<?> old, Optional<?> now) {
        if (old.orElse(null) instanceof Map<?, ?> was && now.orElse(null) instanceof Map<?, ?> map) {
            Stream.concat(was.keySet().stream(), map.keySet().stream())
                    .distinct()
                    .forEach(key -> compareSetting(
                            title,
                            path.isEmpty() ? key.toString() : path + "." + key,
                            Optional.ofNullable(was.get(key)),
                            Optional.ofNullable(map.get(key))));
        } else if (old.orElse(null) instanceof List<?> was
                && now.orElse(null) instanceof List<?> list
                && Stream.concat(was.stream(), list.stream()).anyMatch(Map.class::isInstance)) {
            for (int i = 0; i < Math.max(was.size(), list.size()); i++) {
                compareSetting(
                        title,
                        path + "[" + i + "]",
                        was.stream().skip(i).findFirst(),
                        list.stream().skip(i).findFirst());
            }
        } else {
            changed(
                    title,
                    path + " ",
                    old.map(Spelling::value).orElse("none"),
                    now.map(Spelling::value).orElse("none"));
        }
    }

    private void compareConnections() {
        Set<String> old = written(before, oldGroups);
        Set<String> now = written(after, newGroups);
        old.stream().filter(wire -> !now.contains(wire)).forEach(wire -> lines.add("- connection " + wire));
        now.stream().filter(wire -> !old.contains(wire)).forEach(wire -> lines.add("+ connection " + wire));

        Map<Endpoint, Endpoint> receivers = new HashMap<>();
        before.connections().stream()
                .filter(Connection::standard)
                .forEach(wire -> receivers.put(wire.from(), wire.to()));
        Spelling oldEnds = new Spelling(before);
        Spelling newEnds = new Spelling(after);
        after.connections().stream()
                .filter(wire -> wire.standard() && !newEnds.isArrayed(wire.from(), ComponentDescriptor::outputs))
                .flatMap(wire -> Stream.ofNullable(receivers.get(wire.from()))
                        .filter(was -> !Names.match(was.instance(), wire.to().instance()))
                        .map(was -> "~ standard receiver: " + oldEnds.input(was) + " -> " + newEnds.input(wire.to())))
                .distinct()
                .forEach(lines::add);
    }

    private static Set<String> written(Plan plan, RateGroups groups) {
        Spelling ends = new Spelling(plan);
        return plan.connections().stream()
                .filter(wire -> !wire.standard() && !groups.schedules(wire))
                .map(wire -> ends.output(wire.from()) + " -> " + ends.input(wire.to()))
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    /** One that has another type as well has been told of with its component. */
    private <D extends Definition> void moved(String kind, Section<D> old, Section<D> now) {
        for (Entry<D> entry : now.all()) {
            old.byName(entry.name())
                    .filter(was ->
                            was.definition().type().equals(entry.definition().type()))
                    .ifPresent(was ->
                            changed(kind + " " + entry.name(), "id ", Spelling.id(was.id()), Spelling.id(entry.id())));
        }
    }

    private void changed(String title, String what, Object old, Object now) {
        if (!old.equals(now)) {
            lines.add("~ " + title + ": " + what + old + " -> " + now);
        }
    }

    private static String titleOf(InstanceSpec spec, RateGroups groups) {
        return (groups.named(spec.name()).isPresent() ? "rate group " : "instance ") + spec.name();
    }
}
