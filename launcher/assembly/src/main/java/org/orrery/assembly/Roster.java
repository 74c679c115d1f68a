package org.orrery.assembly;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.orrery.assembly.catalog.Catalog;
import org.orrery.assembly.declaration.Declarations;
import org.orrery.assembly.declaration.Declared;
import org.orrery.assembly.source.Expect;
import org.orrery.assembly.source.Item.Pair;
import org.orrery.assembly.source.Item.Scalar;
import org.orrery.assembly.source.Place;
import org.orrery.assembly.source.Problems;
import org.orrery.component.Input;
import org.orrery.component.Kind;
import org.orrery.model.ComponentDescriptor;
import org.orrery.model.Execution;
import org.orrery.model.InputDefinition;
import org.orrery.model.Names;
import org.orrery.model.Port;
import org.orrery.model.Role;
import org.orrery.model.Type;

/** Every instance and service by its name. A name whose declaration is at fault stays known, so that its uses raise nothing more. */
final class Roster {
    private static final Pattern NAME = Pattern.compile("[A-Za-z][\\w-]{0,63}");
    private static final Pattern SERVICE_TYPE = Pattern.compile("([\\w.$]+)(?:\\[([1-9]\\d{0,3})])?");

    private final Catalog catalog;
    private final Problems problems;
    private final Expect expect;
    private final boolean complete;
    private final Map<String, Scalar> names = new LinkedHashMap<>();
    private final Map<String, Part> parts = new LinkedHashMap<>();
    private final Set<String> disputed = new HashSet<>();
    private final Map<String, Declared> untyped = new LinkedHashMap<>();

    Roster(Declarations declarations, Catalog catalog, Problems problems) {
        this.catalog = catalog;
        this.problems = problems;
        expect = new Expect(problems);
        complete = declarations.complete();
        for (Declared instance : declarations.instances()) {
            instance.body()
                    .get("type")
                    .ifPresentOrElse(
                            type -> add(
                                    instance,
                                    Part.Origin.INSTANCE,
                                    expect.scalar(type, "type").flatMap(catalog::component)),
                            () -> untyped.put(Names.key(instance.name().text()), instance));
        }
        declarations.services().forEach(service -> add(service, Part.Origin.SERVICE, describe(service)));
    }

    /** Adds a rate group, divider or ticker, with whatever is said about it under {@code instances}. */
    Optional<Part> addScheduled(Declared declared, String type) {
        return add(
                amended(declared),
                Part.Origin.SCHEDULE,
                catalog.component(new Scalar(declared.name().place(), type)));
    }

    /** Adds an instance that a node needs, in the same way. */
    void addForNode(Declared declared, String type) {
        add(
                amended(declared),
                Part.Origin.INSTANCE,
                catalog.component(new Scalar(declared.name().place(), type)));
    }

    /**
     * Nothing more will be added, so an entry without a type that has found no owner is an error.
     *
     * @param stillToCome the names to pass over for now
     */
    void close(Predicate<String> stillToCome) {
        List<String> known = known();
        for (Declared entry : List.copyOf(untyped.values())) {
            Scalar name = entry.name();
            if (stillToCome.test(name.text())) {
                continue;
            }
            untyped.remove(Names.key(name.text()));
            String suggestion = Names.suggestion(
                    name.text(),
                    known.stream().map(name.place().scope()::shorten).toList());
            if (complete) {
                problems.add(
                        name.place(),
                        name.text() + " has no type, and is not an instance that is declared elsewhere."
                                + (suggestion.isEmpty()
                                        ? " Give it a type, or add the feature that has it."
                                        : suggestion));
            }
            names.putIfAbsent(Names.key(name.text()), name);
        }
    }

    /** What a name means where it was typed. If there is none, the cause has been reported. */
    Optional<Part> find(String typed, Place place) {
        String key = Names.key(place.scope().resolve(typed));
        if (complete && !names.containsKey(key)) {
            List<String> known =
                    known().stream().map(place.scope()::shorten).distinct().toList();
            problems.add(place, typed + " is not an instance or a service." + Expect.advice(typed, known));
        }
        return disputed.contains(key) ? Optional.empty() : Optional.ofNullable(parts.get(key));
    }

    /** The instances, in the order of set-up. Those with a name that is declared twice are left out. */
    List<Part> instances() {
        return sound().filter(part -> part.origin() != Part.Origin.SERVICE).toList();
    }

    List<Part> services() {
        return sound().filter(part -> part.origin() == Part.Origin.SERVICE).toList();
    }

    private Declared amended(Declared declared) {
        Declared amendment = untyped.remove(Names.key(declared.name().text()));
        return amendment == null ? declared : declared.amendedBy(amendment.body());
    }

    private Stream<Part> sound() {
        return parts.values().stream().filter(part -> !disputed.contains(Names.key(part.name())));
    }

    private List<String> known() {
        return names.values().stream().map(Scalar::text).toList();
    }

    private Optional<Part> add(Declared declared, Part.Origin origin, Optional<ComponentDescriptor> component) {
        Scalar name = declared.name();
        String key = Names.key(name.text());
        Scalar rival = names.putIfAbsent(key, name);
        if (rival != null) {
            problems.add(
                    name.place(),
                    "two things are named " + name.text() + "; the other is at " + rival.place()
                            + ". Rename one of them.");
            disputed.add(key);
            return Optional.empty();
        }
        Optional<Part> part = component.map(it -> new Part(declared, origin, it));
        if (origin != Part.Origin.SCHEDULE) {
            checkName(name);
        }
        part.ifPresent(it -> parts.put(key, it));
        part.filter(it -> origin != Part.Origin.SERVICE).ifPresent(this::readSizes);
        return part;
    }

    /** Names appear in ground dictionaries and service filters, which is why they are so plain. */
    void checkName(Scalar name) {
        if (!NAME.matcher(name.text()).matches()) {
            problems.add(
                    name.place(),
                    name.text()
                            + " cannot be a name. Start with a letter, and use at most 64 of A-Z, a-z, 0-9, _ and -.");
        }
    }

    private void readSizes(Part part) {
        part.given("sizes").ifPresent(item -> {
            List<Port> arrays = Stream.<Port>concat(
                            part.component().inputs().stream(), part.component().outputs().stream())
                    .filter(port -> port.size() == Input.ANY)
                    .toList();
            String role = "an array of " + part.component().name() + " that an assembly can size";
            for (Pair pair : expect.keys(
                            item,
                            "sizes",
                            role,
                            arrays.stream().map(Port::name).distinct().toList())
                    .pairs()) {
                String name = pair.key().text();
                expect.integer(pair.value(), 0, Part.MAX_ARRAY, part.name() + ".sizes." + name)
                        .ifPresent(size -> arrays.stream()
                                .filter(port -> port.name().equals(name))
                                .forEach(port -> part.size(port, size)));
            }
        });
    }

    /** A service is wired as a passive component would be that has only sync inputs. */
    private Optional<ComponentDescriptor> describe(Declared service) {
        List<InputDefinition> inputs = service.body().pairs().stream()
                .flatMap(pair -> serviceInput(pair).stream())
                .toList();
        if (inputs.size() < service.body().pairs().size()) {
            return Optional.empty();
        }
        return Optional.of(new ComponentDescriptor(
                "the service " + service.name().text(),
                "",
                Execution.PASSIVE,
                0,
                new Type.Struct("Settings", List.of()),
                inputs,
                List.of(),
                List.of(),
                List.of(),
                List.of()));
    }

    private Optional<InputDefinition> serviceInput(Pair pair) {
        String name = pair.key().text();
        checkName(pair.key());
        return expect.scalar(pair.value(), "the type of " + name).flatMap(typed -> {
            Matcher form = SERVICE_TYPE.matcher(typed.text());
            if (!form.matches()) {
                problems.add(
                        typed.place(),
                        typed.text() + " is not a connector type. Write Tick, com.example.Valve or \"Pet[4]\".");
                return Optional.empty();
            }
            int size = form.group(2) == null ? 0 : Integer.parseInt(form.group(2));
            return catalog.connectorType(form.group(1), typed.place()).map(type -> {
                boolean commands =
                        Names.match(name, Role.COMMANDS.usualName()) && type.equals(Role.COMMANDS.connectorType());
                return new InputDefinition(
                        name,
                        type,
                        commands ? Role.COMMANDS : Role.NONE,
                        size,
                        "",
                        Kind.SYNC,
                        0,
                        false,
                        false,
                        0,
                        List.of());
            });
        });
    }
}
