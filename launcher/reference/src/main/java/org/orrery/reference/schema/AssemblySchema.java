package org.orrery.reference.schema;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;
import static org.orrery.reference.schema.Forms.allOf;
import static org.orrery.reference.schema.Forms.anyOf;
import static org.orrery.reference.schema.Forms.at;
import static org.orrery.reference.schema.Forms.listOf;
import static org.orrery.reference.schema.Forms.matching;
import static org.orrery.reference.schema.Forms.reference;
import static org.orrery.reference.schema.Forms.text;
import static org.orrery.reference.schema.Forms.typed;
import static org.orrery.reference.schema.Forms.when;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import org.orrery.assembly.Inventory;
import org.orrery.assembly.Inventory.FeatureInstance;
import org.orrery.dictionary.Json;
import org.orrery.model.Buffers;
import org.orrery.model.Type;

/**
 * The schema of an assembly's file, and of a feature's. It requires no key, since a feature has no name, and another file
 * or {@code --set} may give any setting.
 */
public final class AssemblySchema {
    private static final String ARROW = "[-\u2013\u2014]>|[\u2192\u27F6\u2794]";
    private static final String ID_BASE = "The first id of its commands, events and channels: a number, or a map of"
            + " one for each. Ids up to 0x07FF are never assigned. Default: assigned.";
    private static final String QUEUE_SIZE = "The bytes of its queue, at least its largest message. Default: the"
            + " component's queue depth times its largest message.";

    private final Forms forms = new Forms();
    private final Inventory inventory;
    private final Components components;

    private AssemblySchema(Inventory inventory) {
        this.inventory = inventory;
        components = new Components(inventory.components(), forms);
    }

    /** The schema's text, in draft 7, which every editor reads. */
    public static String of(Inventory inventory) {
        return new AssemblySchema(inventory).root().text();
    }

    private Json root() {
        Json assembly = forms.keys("assembly")
                .with(
                        "name",
                        "The system's name. An assembly needs one, and a feature has none.",
                        text().with("minLength", 1).with("maxLength", 64))
                .with(
                        "features",
                        "Ready-made parts of an assembly: Orrery's by name, and yours by path or coordinates.",
                        features())
                .with(
                        "bundles",
                        "Jars of your own, by path from this file's folder or as GROUP:ARTIFACT:VERSION. A bare name is one of Orrery's.",
                        listOf(bundle()))
                .with("buffers", "The most bytes that one message may carry.", buffers())
                .with("rate-groups", "What is ticked, and how often, by the group's name.", rateGroups())
                .with("instances", "The components, by name. Name a feature's instance to change it.", instances())
                .with("services", "The inputs of hand-written bundles, by the service's name.", services())
                .with("connections", "Wires, each as instance.output -> instance.input.", listOf(connection()))
                .with("standard", "The inputs that take the standard wiring. The feature core gives all.", standard())
                .with(
                        "nodes",
                        "The processes that it is split over, by name. The first has whatever no other lists.",
                        nodes())
                .with("network", "How the nodes talk to each other.", network())
                .closed();
        return new Json()
                .with("$schema", "http://json-schema.org/draft-07/schema#")
                .with("$comment", "Written by orrery schema.")
                .with("title", "Orrery assembly")
                .with("type", "object")
                .with("allOf", List.of(assembly, knownTypes()))
                .with("definitions", forms.definitions());
    }

    /** An unknown type is an error only where no jar that the schema has not seen could hold it. */
    private Json knownTypes() {
        Json strict = at("instances", new Json().with("additionalProperties", components.known()));
        if (inventory.coversAssembly()) {
            return strict;
        }
        Json shipped = new Json()
                .with(Spellings.of(List.of("features")), onlyOf(inventory.features()))
                .with(Spellings.of(List.of("bundles")), onlyOf(inventory.bundles()));
        // With no name it is a feature, which may count on the jars of the assembly that uses it.
        return when(new Json().with("required", List.of("name")).with("patternProperties", shipped), strict);
    }

    private static Json onlyOf(List<String> names) {
        return listOf(typed("string").with("pattern", Spellings.of(names)));
    }

    /** A path and coordinates have a dot, a slash or a colon, and a bare name has none. */
    private Json feature() {
        String complaint = "This is not a feature. Give a path, coordinates, or one of "
                + String.join(", ", inventory.features()) + ".";
        Json bare = typed("string").with("pattern", "^[^./:\\\\]*$");
        Json offered = new Json().with("enum", inventory.features());
        Json named = matching(new Json(), Spellings.of(inventory.features()), complaint);
        forms.define("feature-source", when(bare, named).with("anyOf", List.of(offered, typed("string"))));
        Json keys = forms.keys("feature-keys")
                .with("feature", "Its name, its path or its Maven coordinates.", reference("feature-source"))
                .with("prefix", "Makes a subassembly, whose names all start with this and a hyphen.", plainName(text()))
                .with(
                        "shared",
                        "In a feature: false if this one is to take whatever prefix that feature is given.",
                        Values.single(new Type.Bool()))
                .closed();
        // Between brackets, yaml-language-server offers the names only if they are in one flat anyOf with the map.
        return forms.define("feature", when(bare, named).with("anyOf", List.of(offered, typed("string"), keys)));
    }

    /** One entry may stand without the list's brackets, even if it is a map. */
    private Json features() {
        Json feature = feature();
        return when(typed("array", "null"), new Json().with("items", feature)).with("else", feature);
    }

    private Json bundle() {
        return anyOf(List.of(new Json().with("enum", inventory.bundles()), typed("string")));
    }

    private Json buffers() {
        return forms.keys("buffers")
                .with("command", "For a command's arguments.", buffer(Buffers.DEFAULT.command()))
                .with(
                        "event",
                        "For an event's parameters. Its strings are cut to fit.",
                        buffer(Buffers.DEFAULT.event()))
                .with("telemetry", "For a channel's value.", buffer(Buffers.DEFAULT.telemetry()))
                .closed();
    }

    private static Json buffer(int usual) {
        return Values.integer(1, Buffers.MAX).with("default", usual);
    }

    private Json instances() {
        List<Json> rules = new ArrayList<>(components.byNamedType());
        rules.add(
                0,
                forms.keys("instance-keys")
                        .with("type", "The component's simple or full class name.", components.offer())
                        .with(
                                "new-type",
                                "For a feature's instance, a component to use in its place. Its connections stay,"
                                        + " and so do those of its settings that the new one has.",
                                components.offer())
                        .with("config", "Its settings.", typed("object", "null"))
                        .with("id-base", ID_BASE, idBase())
                        .with("queue-size", QUEUE_SIZE, queueSize())
                        .with(
                                "sizes",
                                "The size of each array that the component leaves open. Default: as the wiring needs.",
                                typed("object", "null"))
                        .closed());
        Json instance = forms.define("instance", allOf(rules));
        Json keepsItsType = new Json()
                .with(
                        "propertyNames",
                        new Json().with("not", new Json().with("pattern", Spellings.of(Components.TYPE_KEYS))));
        Forms.Keys named = forms.keys("instances");
        inventory.instances().stream()
                .collect(
                        groupingBy(FeatureInstance::name, LinkedHashMap::new, mapping(FeatureInstance::type, toList())))
                .forEach((name, types) -> named.with(
                        name,
                        "A feature's " + String.join(" or ", types) + ". Leave out type to change it.",
                        allOf(List.of(instance, when(keepsItsType, components.byType(types))))));
        return withPlainNames(named.orElse(instance));
    }

    private Json rateGroups() {
        forms.keys("rate-group")
                .with("rate", "A frequency or a period, from one a day to 10 kHz.", Values.single(new Type.Frequency()))
                .with(
                        "members",
                        "Tick inputs, in the order in which they run. An instance's name is enough if it has only one.",
                        listOf(text()))
                .with("follows", "Another rate group, on any node, whose ticker is to drive this one too.", text())
                .with("watchdog", "How the watchdog watches the group, or false.", watchdog())
                .with("config", "The settings of its RateGroup.", components.settingsOf("RateGroup"))
                .with("id-base", ID_BASE, idBase())
                .with("queue-size", QUEUE_SIZE, queueSize())
                .closed();
        Forms.Keys named = forms.keys("rate-groups");
        inventory
                .rateGroups()
                .forEach(name ->
                        named.with(name, "A feature's group. Members are added to its own.", reference("rate-group")));
        return withPlainNames(named.orElse(reference("rate-group")));
    }

    private Json watchdog() {
        Json keys = forms.keys("watchdog")
                .with(
                        "limit",
                        "How long the group may go without a cycle. Default: three periods or 2 s, whichever is longer.",
                        Values.single(new Type.Interval()))
                .with(
                        "action",
                        "What the watchdog does when the limit has passed. Default: Warn.",
                        components
                                .entrySetting("Watchdog", "action")
                                .map(Values::single)
                                .orElseGet(Forms::text))
                .with(
                        "critical",
                        "Whether the watchdog withholds its own pet while the group is late. Default: false.",
                        Values.single(new Type.Bool()))
                .closed();
        return when(typed("object", "null"), keys).with("else", Values.single(new Type.Bool()));
    }

    private Json idBase() {
        Json each = forms.keys("id-base")
                .with("commands", "The first id of its commands.", id())
                .with("events", "The first id of its events.", id())
                .with("telemetry", "The first id of its channels.", id())
                .closed();
        return when(typed("object"), each).with("else", id());
    }

    private static Json id() {
        return Values.integer(1, 0xFFFF);
    }

    private static Json queueSize() {
        return Values.integer(1, 1 << 30);
    }

    private static Json services() {
        Json connector = matching(
                        typed("string"),
                        "^[A-Za-z0-9_.$]+(?:\\[[0-9]+\\])?$",
                        "Give a connector type, such as Tick, com.example.Valve or \"Pet[4]\".")
                .with("description", "The input's connector type, with the size of an array in brackets.");
        Json inputs = withPlainNames(typed("object", "null").with("additionalProperties", connector));
        return withPlainNames(typed("object", "null").with("additionalProperties", inputs));
    }

    private static Json connection() {
        return matching(typed("string"), ARROW, "Write a connection as instance.output -> instance.input.");
    }

    private Json standard() {
        return forms.keys("standard")
                .with("events", "The input that takes every instance's events.", text())
                .with("telemetry", "The input that takes every instance's telemetry.", text())
                .with("time", "The input that tells the time.", text())
                .with("incidents", "The input that takes the framework's own reports.", text())
                .with("router", "The instance that routes commands.", text())
                .with("watchdog", "The arrayed input that each rate group pets.", text())
                .with("cycles", "The input that takes the times of every rate group's cycles.", text())
                .closed();
    }

    private Json nodes() {
        Json node = forms.keys("node")
                .with("address", "Where other nodes reach it, as HOST:PORT.", text())
                .with("instances", "The instances and rate groups that run on it.", listOf(text()))
                .with("driver", "The folder of an external Aeron driver. Default: it embeds one.", text())
                .closed();
        return withPlainNames(typed("object", "null").with("additionalProperties", node));
    }

    private Json network() {
        Json time = Values.single(new Type.Interval());
        Json flag = Values.single(new Type.Bool());
        return forms.keys("network")
                .with("key-file", "The file of the shared key, from each node's state directory.", text())
                .with("authenticate", "False lets traffic leave the host with no key. Default: true.", flag)
                .with("shared-memory", "False has nodes of one host use UDP too. Default: true.", flag)
                .with("timeout", "The silence after which a node is lost. Default: 2 s.", time)
                .with("sample-period", "How often a get is asked for other nodes. Default: 20 ms.", time)
                .with("max-age", "The age beyond which a get's value is not served. Default: 500 ms.", time)
                .with("idle", "The longest sleep between two looks for traffic. Default: 1 ms.", time)
                .closed();
    }

    private static Json withPlainNames(Json map) {
        return allOf(List.of(map, new Json().with("propertyNames", plainName(new Json()))));
    }

    /** It also lets YAML's merge key through. */
    private static Json plainName(Json schema) {
        return matching(
                schema,
                "^(?:[A-Za-z][A-Za-z0-9_-]{0,63}|<<)$",
                "Start a name with a letter, and use at most 64 of A-Z, a-z, 0-9, _ and -.");
    }
}
