package org.orrery.assembly;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.orrery.assembly.declaration.Declarations;
import org.orrery.assembly.ledger.Book;
import org.orrery.assembly.source.Expect;
import org.orrery.assembly.source.Item;
import org.orrery.assembly.source.Item.Mapping;
import org.orrery.assembly.source.Place;
import org.orrery.assembly.source.Problems;
import org.orrery.model.ComponentDescriptor;
import org.orrery.model.InstanceSpec;
import org.orrery.model.OutputDefinition;
import org.orrery.model.Port;
import org.orrery.model.Role;

/** Wires events, telemetry, time, commands, responses, pets and cycles wherever the files have not. */
final class StandardWiring {
    private static final String INCIDENT_SINK = "org.orrery.connector.IncidentSink";
    private static final String CYCLE_SINK = "org.orrery.connector.CycleSink";
    static final String PET = "org.orrery.connector.Pet";
    private static final String TABLE_SIZE = "max-number-of-commands";

    private record Router(End targets, End sources, End toRoute, End responses) {
        Part part() {
            return targets.part();
        }
    }

    private final Mapping standard;
    private final boolean complete;
    private final Roster roster;
    private final Ends ends;
    private final Wiring wiring;
    private final Problems problems;
    private final Expect expect;
    private final Set<Part> receivers = new LinkedHashSet<>();
    private final Optional<Router> router;
    private final Optional<End> incidents;

    StandardWiring(Declarations declarations, Roster roster, Ends ends, Wiring wiring, Problems problems) {
        standard = declarations.standard();
        complete = declarations.complete();
        this.roster = roster;
        this.ends = ends;
        this.wiring = wiring;
        this.problems = problems;
        expect = new Expect(problems);
        router = named("router")
                .flatMap(name -> roster.find(name.text(), name.place()).flatMap(part -> router(part, name.place())));
        router.map(Router::part).ifPresent(receivers::add);
        incidents = input("incidents", INCIDENT_SINK).map(this::shared);
    }

    void wire(List<Schedule.Group> groups, Book book) {
        for (Role role : List.of(Role.EVENTS, Role.TELEMETRY, Role.TIME)) {
            input(role.usualName(), role.connectorType())
                    .map(this::shared)
                    .ifPresent(input -> wireOpenOutputs(output -> output.role() == role, input));
        }
        input("cycles", CYCLE_SINK)
                .map(this::shared)
                .ifPresent(input -> wireOpenOutputs(output -> output.type().equals(CYCLE_SINK), input));
        router.ifPresent(this::wireCommands);
        Watching watching = new Watching(groups, ends, wiring, problems);
        if (complete && standard.get("watchdog").isEmpty()) {
            watching.withoutWatchdog();
        }
        Optional<End> pets = input("watchdog", PET);
        pets.ifPresent(input -> watching.by(input, book));
        new Indexes(book, wiring, problems)
                .keep(router.map(it -> List.of(it.targets(), it.sources())).orElse(List.of()), pets);
    }

    /** Those that are named under {@code standard}. */
    List<Part> receivers() {
        return List.copyOf(receivers);
    }

    Optional<Endpoint> incidents() {
        return incidents.map(End::toEndpoint);
    }

    /** Whether an output that is still open is so because the router is at fault or could not be read. */
    boolean wouldHaveWired(End output) {
        return sendsCommands(output.port())
                && (!complete || standard.get("router").isPresent());
    }

    /** A table that is too small would leave commands unrouted, and show it only by an event at start-up. */
    void checkRouterTable(List<InstanceSpec> instances) {
        router.map(Router::part).ifPresent(part -> {
            int commands = wiring.wires().stream()
                    .filter(wire ->
                            wire.from().part().equals(part) && wire.to().port().role() == Role.COMMANDS)
                    .mapToInt(wire -> wire.to().part().component().commands().size())
                    .sum();
            for (InstanceSpec spec : instances) {
                if (spec.name().equals(part.name())
                        && spec.settings().get(TABLE_SIZE) instanceof Long size
                        && size < commands) {
                    problems.add(
                            part.setting(TABLE_SIZE).map(Item::place).orElse(part.place()),
                            part.name() + " routes " + commands + " commands and has room for " + size + ". Raise "
                                    + part.name() + "." + TABLE_SIZE + ".");
                }
            }
        });
    }

    private void wireCommands(Router router) {
        Part self = router.part();
        List<Part> others =
                roster.instances().stream().filter(part -> !part.equals(self)).toList();
        Stream.of(List.of(self), others, roster.services())
                .flatMap(List::stream)
                .flatMap(part -> openInputs(part, input -> input.role() == Role.COMMANDS))
                .forEach(target -> connect(router.targets(), target, target.part()));
        wireOpenOutputs(output -> output.role() == Role.RESPONSES, router.responses());
        if (wiring.wires().stream()
                .noneMatch(wire -> wire.from().array().equals(router.sources())
                        && wire.to().equals(router.responses()))) {
            connect(router.sources(), router.responses(), self);
        }
        others.stream()
                .flatMap(part -> openInputs(part, input -> input.type().equals(Role.RESPONSES.connectorType())))
                .forEach(source -> connect(router.sources(), source, source.part()));
        wireOpenOutputs(StandardWiring::sendsCommands, router.toRoute());
    }

    private static boolean sendsCommands(Port output) {
        return output.role() == Role.NONE && output.type().equals(Role.COMMANDS.connectorType());
    }

    /** An array that nothing has sized counts as one connector. */
    private static Stream<End> openInputs(Part part, Predicate<Port> wanted) {
        return part.component().inputs().stream()
                .filter(wanted)
                .flatMap(input -> IntStream.range(0, Math.min(part.capacity(input), Math.max(1, part.count(input))))
                        .mapToObj(index -> new End(part, input, index)))
                .filter(end -> !end.isTaken());
    }

    private void wireOpenOutputs(Predicate<Port> wanted, End input) {
        for (Part part : roster.instances()) {
            for (OutputDefinition output : part.component().outputs()) {
                End end = End.of(part, output);
                if (wanted.test(output) && !output.isArrayed() && !end.isTaken()) {
                    connect(end, input, part);
                }
            }
        }
    }

    private void connect(End from, End to, Part forWhom) {
        wiring.connect(from, to, forWhom.place(), true);
    }

    private Optional<Router> router(Part part, Place place) {
        ComponentDescriptor component = part.component();
        Optional<End> targets = component.output("Command_T_Send").map(port -> End.of(part, port));
        Optional<End> sources =
                component.output("Command_Response_T_To_Forward_Send").map(port -> End.of(part, port));
        Optional<End> toRoute = component.input("Command_T_To_Route_Recv_Async").map(port -> End.of(part, port));
        Optional<End> responses =
                component.input("Command_Response_T_Recv_Async").map(port -> End.of(part, port));
        if (targets.isEmpty() || sources.isEmpty() || toRoute.isEmpty() || responses.isEmpty()) {
            problems.add(
                    place,
                    part.name() + " cannot be the router: " + component.name()
                            + " lacks the connectors of a CommandRouter. Name an instance of CommandRouter.");
            return Optional.empty();
        }
        return Optional.of(new Router(targets.get(), sources.get(), toRoute.get(), responses.get()));
    }

    /** All senders share one connector of an array: the first, unless another is named. */
    private End shared(End input) {
        End chosen = input.index() == End.NEXT ? input.at(0) : input;
        wiring.reserve(chosen);
        return chosen;
    }

    private Optional<End> input(String key, String type) {
        Optional<End> input = named(key).flatMap(name -> ends.input(name, type));
        input.map(End::part).ifPresent(receivers::add);
        return input;
    }

    private Optional<Item.Scalar> named(String key) {
        return standard.get(key).flatMap(item -> expect.scalar(item, "standard." + key));
    }
}
