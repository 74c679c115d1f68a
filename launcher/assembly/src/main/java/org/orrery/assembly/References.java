package org.orrery.assembly;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.orrery.assembly.source.Expect;
import org.orrery.assembly.source.Item;
import org.orrery.assembly.source.Problems;
import org.orrery.component.Referent;
import org.orrery.model.CommandDefinition;
import org.orrery.model.Dictionary;
import org.orrery.model.Entry;
import org.orrery.model.Execution;
import org.orrery.model.InstanceSpec;
import org.orrery.model.Interlocking;
import org.orrery.model.Names;
import org.orrery.value.Condition;
import org.orrery.value.TypedCommand;

/** Checks the settings that {@link org.orrery.component.RefersTo refer to} something, once every instance is known. */
final class References {
    /** A setting, which is one text or a list of them. */
    record Reference(String path, Referent referent, Item item) {}

    /** Restarts, pings and interlocks go through the runtime of one process, and not through a connection. */
    private static final Set<Referent> WITHIN_A_NODE =
            Set.of(Referent.INSTANCE, Referent.ACTIVE_INSTANCE, Referent.INTERLOCKED_COMMAND);

    private final List<InstanceSpec> instances;
    private final Dictionary dictionary;
    private final Placement placement;
    private final List<Interlocking> interlockings;

    References(List<InstanceSpec> instances, Dictionary dictionary, Placement placement) {
        this.placement = placement;
        this.instances = instances;
        this.dictionary = dictionary;
        interlockings = Interlocking.of(instances, dictionary.commands());
    }

    void check(Reference reference, Predicate<String> blameable, Problems problems) {
        List<String> earlier = new ArrayList<>();
        Item given = reference.item();
        for (Item item : given instanceof Item.Sequence many ? many.items() : List.of(given)) {
            if (item instanceof Item.Scalar scalar) {
                try {
                    check(reference, scalar.text(), earlier);
                } catch (IllegalArgumentException e) {
                    if (blameable.test(scalar.text())) {
                        problems.add(scalar.place(), reference.path() + ": " + e.getMessage());
                    }
                }
                earlier.add(scalar.text());
            }
        }
    }

    private void check(Reference reference, String text, List<String> earlier) {
        switch (reference.referent()) {
            case INSTANCE -> among(text, "an instance", namesOf(spec -> true));
            case ACTIVE_INSTANCE ->
                among(
                        text,
                        "an instance with a thread",
                        namesOf(spec -> spec.component().execution() == Execution.ACTIVE));
            case EVENT -> among(text, "an event", dictionary.events().names());
            case CONDITION -> Condition.parse(dictionary.channels(), text);
            case COMMAND_LINE ->
                checkArmed(TypedCommand.parse(dictionary.commands(), text).command(), earlier);
            case INTERLOCKED_COMMAND -> checkInterlock(instanceIn(reference.path()), text);
            case WATCHDOG_ENTRY -> among(text, "watched by a watchdog", watchdogEntries());
        }
        if (WITHIN_A_NODE.contains(reference.referent())) {
            checkSameNode(instanceIn(reference.path()), instanceIn(text));
        }
    }

    private void checkSameNode(String owner, String subject) {
        String node = placement.nodeOf(subject);
        if (!node.equals(placement.nodeOf(owner))) {
            throw new IllegalArgumentException(subject + " is on the node " + node + ", and " + owner
                    + " can do this only on its own, " + placement.nodeOf(owner) + ". Give " + node
                    + " an instance of the same type, and name it there.");
        }
    }

    /** A command that is sure to be refused would otherwise show only when it is needed. */
    private void checkArmed(Entry<CommandDefinition> command, List<String> earlier) {
        for (Interlocking lock : interlockings) {
            if (lock.command().id() == command.id()
                    && earlier.stream()
                            .noneMatch(line -> Names.match(instanceIn(line), lock.instance())
                                    && Stream.of(line.split("[\\s\"']+"))
                                            .anyMatch(word -> Names.match(word, command.name())))) {
                throw new IllegalArgumentException(command.name() + " is interlocked by " + lock.instance()
                        + ", and would be refused. Before it, list the command of " + lock.instance()
                        + " that arms it.");
            }
        }
    }

    private void checkInterlock(String keeper, String command) {
        among(command, "a command", dictionary.commands().names());
        if (Names.match(instanceIn(command), keeper)) {
            throw new IllegalArgumentException(
                    keeper + " cannot interlock a command of its own. Remove " + command + ".");
        } else if (interlockings.stream()
                .anyMatch(lock -> lock.instance().equals(keeper) && lock.input().isEmpty())) {
            throw new IllegalArgumentException(
                    "nothing could permit " + command + ". Give the component a sync input of type Interlock.");
        }
    }

    private List<String> namesOf(Predicate<InstanceSpec> wanted) {
        return instances.stream().filter(wanted).map(InstanceSpec::name).toList();
    }

    private List<String> watchdogEntries() {
        List<String> names = new ArrayList<>();
        for (InstanceSpec spec : instances) {
            if (spec.component().inputs().stream()
                            .anyMatch(input -> input.type().equals(StandardWiring.PET))
                    && spec.settings().get(Watching.ENTRIES) instanceof List<?> entries) {
                for (Object entry : entries) {
                    if (entry instanceof Map<?, ?> keys
                            && keys.get("name") instanceof String name
                            && !name.startsWith(Watching.UNUSED)) {
                        names.add(name);
                    }
                }
            }
        }
        return names;
    }

    private static void among(String typed, String what, List<String> known) {
        if (known.stream().noneMatch(name -> Names.match(name, typed))) {
            List<String> siblings = known.stream()
                    .filter(name -> Names.match(instanceIn(name), instanceIn(typed)))
                    .toList();
            throw new IllegalArgumentException(
                    typed + " is not " + what + "." + Expect.advice(typed, siblings.isEmpty() ? known : siblings));
        }
    }

    private static String instanceIn(String text) {
        return text.strip().split("\\.", 2)[0];
    }
}
