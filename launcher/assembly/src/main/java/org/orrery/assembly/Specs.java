package org.orrery.assembly;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import org.orrery.assembly.ledger.Book;
import org.orrery.assembly.source.Expect;
import org.orrery.assembly.source.Item;
import org.orrery.assembly.source.Problems;
import org.orrery.component.Input;
import org.orrery.model.Buffers;
import org.orrery.model.ComponentDescriptor;
import org.orrery.model.Definition;
import org.orrery.model.Execution;
import org.orrery.model.InstanceSpec;
import org.orrery.model.Port;
import org.orrery.model.Type;

/** Decides what is left to decide about each instance once it is wired: its ids, queue, sizes and settings. */
final class Specs {
    private static final int MAX_QUEUE_BYTES = 1 << 30;

    private final Buffers buffers;
    private final Placement placement;
    private final Problems problems;
    private final Expect expect;

    Specs(Buffers buffers, Placement placement, Problems problems) {
        this.placement = placement;
        this.buffers = buffers;
        this.problems = problems;
        expect = new Expect(problems);
    }

    List<InstanceSpec> of(Roster roster, List<Schedule.Group> groups, Book book) {
        List<Part> parts = roster.instances();
        Ids ids = new Ids(parts, groups, book, problems);
        SettingRules rules = new SettingRules(roster, problems);
        Settings settings = new Settings(problems, rules);
        Listeners listeners = new Listeners(problems);
        Set<String> checkedTypes = new HashSet<>();
        List<InstanceSpec> specs = new ArrayList<>();
        for (Part part : parts) {
            ComponentDescriptor component = part.component();
            if (checkedTypes.add(component.className())) {
                checkFit(part, "command", component.commands(), Type::maxSize, buffers.command());
                checkFit(part, "event", component.events(), Type::minSize, buffers.event());
                checkFit(part, "telemetry", component.channels(), Type::maxSize, buffers.telemetry());
            }
            specs.add(new InstanceSpec(
                    part.name(),
                    component,
                    ids.of(part),
                    queueBytes(part),
                    sizes(part, component.inputs()),
                    sizes(part, component.outputs()),
                    settings.of(part)));
            listeners.see(part, specs.get(specs.size() - 1).settings());
        }
        rules.checkNames(specs, buffers, placement);
        return ids.renumber(specs);
    }

    private void checkFit(
            Part part, String buffer, List<? extends Definition> definitions, ToIntFunction<Type> sizeOf, int room) {
        definitions.stream()
                .max(Comparator.comparingInt(definition -> sizeOf.applyAsInt(definition.type())))
                .filter(largest -> sizeOf.applyAsInt(largest.type()) > room)
                .ifPresent(largest -> {
                    int size = sizeOf.applyAsInt(largest.type());
                    problems.add(
                            part.place(),
                            part.name() + "." + largest.name() + " needs " + size + " bytes, and the " + buffer
                                    + " buffer has " + room + ". "
                                    + (size <= Buffers.MAX
                                            ? "Set buffers." + buffer + " to " + size + " or more."
                                            : "No buffer can exceed " + Buffers.MAX + ", so make it smaller in "
                                                    + part.component().name() + "."));
                });
    }

    private int queueBytes(Part part) {
        ComponentDescriptor component = part.component();
        Optional<Item> given = part.given("queue-size");
        if (component.execution() == Execution.PASSIVE) {
            given.ifPresent(item -> problems.add(
                    item.place(),
                    part.name() + " has no queue, since " + component.name() + " is passive. Remove queue-size."));
            return 0;
        }
        int largest = component.largestQueueEntry(buffers);
        Optional<Integer> bytes =
                given.flatMap(item -> expect.integer(item, 1, MAX_QUEUE_BYTES, part.name() + ".queue-size"));
        bytes.filter(size -> size < largest)
                .ifPresent(size -> problems.add(
                        given.orElseThrow().place(),
                        part.name() + ".queue-size is in bytes, and " + size
                                + " cannot hold the largest message. Give at least " + largest + "."));
        return bytes.orElse((int) Math.min(MAX_QUEUE_BYTES, (long) component.queueDepth() * largest));
    }

    private static Map<String, Integer> sizes(Part part, List<? extends Port> ports) {
        Map<String, Integer> sizes = new LinkedHashMap<>();
        ports.stream()
                .filter(port -> port.size() == Input.ANY)
                .forEach(port -> sizes.put(port.name(), part.count(port)));
        return Collections.unmodifiableMap(sizes);
    }
}
