package org.orrery.assembly.declaration;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.orrery.assembly.declaration.Declarations.ListedBundle;
import org.orrery.assembly.location.Location;
import org.orrery.assembly.location.Locator;
import org.orrery.assembly.source.Expect;
import org.orrery.assembly.source.Item;
import org.orrery.assembly.source.Item.Mapping;
import org.orrery.assembly.source.Item.Pair;
import org.orrery.assembly.source.Item.Scalar;
import org.orrery.assembly.source.Place;
import org.orrery.assembly.source.Problems;
import org.orrery.assembly.source.Yaml;
import org.orrery.model.Buffers;
import org.orrery.model.Names;

/** Reads an assembly, and folds into it each feature that it needs. */
public final class AssemblyReader {
    static final List<String> FEATURE_KEYS = List.of(
            "features", "bundles", "buffers", "rate-groups", "instances", "services", "connections", "standard");
    static final List<String> ASSEMBLY_KEYS = Stream.concat(
                    Stream.of("name", "nodes", "network"), FEATURE_KEYS.stream())
            .toList();

    private static final List<String> INSTANCE_KEYS =
            List.of("type", "new-type", "config", "id-base", "queue-size", "sizes");
    private static final List<String> GROUP_KEYS =
            List.of("rate", "follows", "members", "watchdog", "config", "id-base", "queue-size");
    private static final List<String> BUFFER_KEYS = List.of("command", "event", "telemetry");
    private static final List<String> STANDARD_KEYS =
            List.of("events", "telemetry", "time", "incidents", "router", "watchdog", "cycles");
    private static final Pattern ASSEMBLY_NAME = Pattern.compile("[^\\p{Cc}\\v]{1,64}");
    private static final int MAX_INSTANCES = 5000;
    private static final int MAX_GROUPS = 250;

    /** The bundle that carries the traffic between nodes. */
    private static final String TRANSPORT = "orrery-aeron";

    private final Locator locator;
    private final Problems problems;
    private final Expect expect;
    private final SharedChanges sharedChanges;
    private final List<ListedBundle> bundles = new ArrayList<>();
    private final Map<String, Declared> instances = new LinkedHashMap<>();
    private final List<Declared> services = new ArrayList<>();
    private final Map<String, Declared> groups = new LinkedHashMap<>();
    private final List<Item> connections = new ArrayList<>();
    private Buffers buffers = Buffers.DEFAULT;
    private Mapping standard;
    private boolean complete = true;
    private boolean allJarsListed = true;
    private boolean inFeature = true;

    private AssemblyReader(Place assembly, Locator locator, Problems problems) {
        this.locator = locator;
        this.problems = problems;
        sharedChanges = new SharedChanges(problems);
        expect = new Expect(problems);
        standard = Mapping.empty(assembly);
    }

    /** Gives nothing if the assembly's own file cannot be read at all, or is beyond a limit. */
    public static Optional<Declarations> read(Path file, Path home, List<String> overrides, Problems problems) {
        return Yaml.read(file, new Place(labelOf(file), 0), problems).flatMap(root -> {
            if (!(root instanceof Mapping)) {
                problems.add(root.place(), "an assembly is a map of keys, such as name: thermal and features: [core].");
                return Optional.empty();
            }
            Item tree = root;
            for (String override : overrides) {
                tree = new Overrides(problems).apply(override, tree);
            }
            return new AssemblyReader(root.place(), new Locator(file, labelOf(file), home, problems), problems)
                    .assembly(tree);
        });
    }

    /** What messages call an assembly's file. */
    public static String labelOf(Path file) {
        return Objects.requireNonNullElse(file.getFileName(), file).toString();
    }

    private Optional<Declarations> assembly(Item tree) {
        Mapping keys = expect.keys(tree, "an assembly", "a key of an assembly", ASSEMBLY_KEYS);
        String name = nameOf(keys);
        Sheet own = new Sheet(locator.assembly(), keys);
        Features features = new Features(own, locator, problems);
        complete = features.isComplete();
        allJarsListed = !features.mayHideJars();
        bundles.addAll(features.jars());
        features.sheets().forEach(this::sections);
        inFeature = false;
        sections(own);
        List<Pair> nodes = section(keys, "nodes", expect::pairs);
        if (nodes.size() > 1) {
            bundles.add(new ListedBundle(new Scalar(nodes.get(0).key().place(), TRANSPORT), Optional.empty()));
        }
        if (instances.size() + services.size() > MAX_INSTANCES || groups.size() > MAX_GROUPS) {
            problems.add(
                    new Place(own.location().label(), 0),
                    "the assembly exceeds the limit of " + MAX_INSTANCES + " instances and services, or of "
                            + MAX_GROUPS + " rate groups.");
            return Optional.empty();
        }
        return Optional.of(new Declarations(
                name,
                buffers,
                locator,
                features.locations(),
                bundles,
                List.copyOf(instances.values()),
                services,
                List.copyOf(groups.values()),
                connections,
                standard,
                nodes,
                keys.get("network"),
                complete,
                allJarsListed));
    }

    private String nameOf(Mapping keys) {
        if (keys.get("name").isEmpty()) {
            problems.add(keys.place(), "the assembly has no name. Add a line such as name: thermal.");
        }
        Optional<Scalar> name = keys.get("name").flatMap(item -> expect.scalar(item, "name"));
        name.filter(it -> !ASSEMBLY_NAME.matcher(it.text().strip()).matches())
                .ifPresent(it -> problems.add(it.place(), "the name must be one line of 1 to 64 characters."));
        return name.map(it -> it.text().strip()).orElse("");
    }

    private void sections(Sheet sheet) {
        Mapping keys = sheet.keys();
        section(keys, "bundles", expect::scalars).forEach(name -> bundle(name, sheet.location()));
        section(keys, "instances", expect::pairs).forEach(this::instance);
        section(keys, "services", expect::pairs).forEach(this::service);
        section(keys, "rate-groups", expect::pairs).forEach(this::group);
        keys.get("connections")
                .ifPresent(item ->
                        connections.addAll(item instanceof Mapping ? List.of(item) : expect.list(item, "connections")));
        keys.get("buffers").ifPresent(this::buffers);
        keys.get("standard").ifPresent(item -> {
            int before = problems.count();
            standard = standard.merge(expect.keys(item, "standard", "a key of standard", STANDARD_KEYS));
            complete &= problems.count() == before;
        });
    }

    private <T> List<T> section(Mapping keys, String key, BiFunction<Item, String, List<T>> read) {
        int before = problems.count();
        List<T> entries = keys.get(key).map(item -> read.apply(item, key)).orElse(List.of());
        complete &= problems.count() == before;
        return entries;
    }

    private void bundle(Scalar typed, Location from) {
        if (Locator.isName(typed.text())) {
            bundles.add(new ListedBundle(typed, Optional.empty()));
            return;
        }
        Optional<Location> location = locator.locate(typed, from, "", problems);
        location.ifPresent(found -> bundles.add(new ListedBundle(typed, location)));
        allJarsListed &= location.isPresent();
    }

    private void instance(Pair pair) {
        String name = fullName(pair);
        Declared earlier = instances.get(Names.key(name));
        Mapping body = expect.keys(pair.value(), "the instance " + name, "a key of an instance", INSTANCE_KEYS);
        if (!(pair.value() instanceof Mapping || pair.value() instanceof Item.Empty)) {
            complete = false;
        } else if (earlier == null && body.get("new-type").isPresent()) {
            problems.add(
                    pair.key().place(),
                    name + " is not a feature's instance, so it has no type to replace. Use type."
                            + Names.suggestion(
                                    name,
                                    instances.values().stream()
                                            .map(known -> known.name().text())
                                            .toList()));
            complete = false;
        } else if (earlier == null) {
            instances.put(Names.key(name), declared(pair, body));
        } else if (body.get("type").isPresent()) {
            problems.add(
                    pair.key().place(),
                    name + " is already an instance, at " + earlier.name().place()
                            + ". Rename this one, or leave out type to change that one, or give it a new-type.");
        } else {
            sharedChanges.see(pair, name);
            instances.put(
                    Names.key(name),
                    body.get("new-type").map(earlier::retyped).orElse(earlier).amendedBy(body));
        }
    }

    private void service(Pair pair) {
        int before = problems.count();
        List<Pair> inputs =
                expect.pairs(pair.value(), "the service " + pair.key().text());
        if (problems.count() == before) {
            services.add(declared(pair, new Mapping(pair.value().place(), inputs)));
        } else {
            complete = false;
        }
    }

    private void group(Pair pair) {
        String name = fullName(pair);
        Mapping body = expect.keys(pair.value(), "the rate group " + name, "a key of a rate group", GROUP_KEYS);
        if (!(pair.value() instanceof Mapping || pair.value() instanceof Item.Empty)) {
            complete = false;
            return;
        }
        Declared earlier = groups.get(Names.key(name));
        List<Item> members = new ArrayList<>();
        for (Mapping source : earlier == null ? List.of(body) : List.of(earlier.body(), body)) {
            source.get("members").ifPresent(item -> members.addAll(expect.list(item, "members")));
        }
        if (earlier == null && members.isEmpty() && Overrides.wrote(pair.key())) {
            // Far likelier a misspelling, which would otherwise pass without a word and change nothing.
            problems.add(
                    pair.key().place(),
                    name + " is not a rate group, and a new one needs members."
                            + Names.suggestion(
                                    name,
                                    groups.values().stream()
                                            .map(group -> group.name().text())
                                            .toList()));
            return;
        }
        Mapping whole = body.with("members", new Item.Sequence(body.place(), members));
        if (earlier == null) {
            groups.put(Names.key(name), declared(pair, whole));
        } else if (earlier.body().get("rate").isEmpty() && body.get("rate").isPresent()) {
            // It stands where its rate is given, so a feature that only adds members to it moves no id.
            groups.remove(Names.key(name));
            groups.put(Names.key(name), declared(pair, earlier.body().merge(whole)));
        } else {
            groups.put(Names.key(name), earlier.amendedBy(whole));
        }
    }

    private Declared declared(Pair pair, Mapping body) {
        return new Declared(new Scalar(pair.key().place(), fullName(pair)), inFeature, body);
    }

    private static String fullName(Pair pair) {
        return pair.key().place().scope().resolve(pair.key().text());
    }

    private void buffers(Item item) {
        Mapping sizes = expect.keys(item, "buffers", "a key of buffers", BUFFER_KEYS);
        buffers = new Buffers(
                buffer(sizes, "command", buffers.command()),
                buffer(sizes, "event", buffers.event()),
                buffer(sizes, "telemetry", buffers.telemetry()));
    }

    /** A size that is refused counts as the largest, so that nothing is reported as too large for it. */
    private int buffer(Mapping sizes, String key, int earlier) {
        return sizes.get(key)
                .map(item ->
                        expect.integer(item, 1, Buffers.MAX, "buffers." + key).orElse(Buffers.MAX))
                .orElse(earlier);
    }
}
