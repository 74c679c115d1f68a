package org.orrery.assembly;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.orrery.assembly.Sketch.passive;
import static org.orrery.component.Kind.ASYNC;
import static org.orrery.component.Kind.GUARDED;
import static org.orrery.component.Kind.SYNC;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.orrery.component.Input;
import org.orrery.descriptor.Descriptors;
import org.orrery.model.Dictionary;
import org.orrery.model.Execution;
import org.orrery.model.Field;
import org.orrery.model.InstanceSpec;
import org.orrery.model.Names;
import org.orrery.model.Rule;
import org.orrery.model.Type;
import org.orrery.packed.U8;

/** A home with the project's own core feature and stand-ins for its components, and a folder to write assemblies in. */
abstract class Bench {
    static final Path FEATURES = Path.of("../../features");
    static final String CORE = "name: test\nfeatures: [core]\n";
    private static final String REPOSITORY = "maven.repo.local";
    static final Type U8 = Type.Int.of(8, false);

    @TempDir
    Path folder;

    Path home;
    Ledger ledger = Ledger.EMPTY;

    @BeforeEach
    void buildHome() throws IOException {
        home = folder.resolve("a home");
        feature("core", Files.readString(FEATURES.resolve("core/feature.yaml")));
        jar(inHome("orrery-api"), "Export-Package: org.orrery.component;version=\"1.0\";uses:=\"org.other,org.more\"");
        jar(
                inHome("orrery-connectors"),
                "Export-Package: org.orrery.connector\nImport-Package: org.orrery.component;version=\"[1,2)\"",
                Stream.of("Tick", "Pet", "CommandSink")
                        .collect(Collectors.toMap(
                                name -> "org/orrery/connector/" + name + ".class", name -> new byte[0])));
        jar(inHome("orrery-control"), "");
        installScheduling();
        installCore();
        install(passive("HeatedPlate")
                .setting("mass-kg", new Type.Real(32, 0.01, 100))
                .setting("label", new Type.Text(32), "plate")
                .input("tick", "Tick", GUARDED)
                .input("sensor", "org.example.Sensor", GUARDED)
                .input("heater", "org.example.Switch", GUARDED));
        install(passive("Thermostat")
                .input("tick", "Tick", GUARDED)
                .output("sensor", "org.example.Sensor")
                .output("heater", "org.example.Switch")
                .commands(2)
                .events(2)
                .channels(1, U8));
        install(passive("Worker")
                .input("tick", "Tick", SYNC)
                .commands(3)
                .events(3)
                .channels(3, U8));
    }

    private void installScheduling() throws IOException {
        install(new Sketch("Ticker", Execution.ACTIVE)
                .setting("rate", new Type.Frequency())
                .output("tick", "Tick"));
        install(passive("TickDivider")
                .setting("divisors", new Type.Sequence(Type.Int.of(32, false)))
                .input("tick", "Tick", SYNC, "ticks")
                .outputs("ticks", "Tick", Input.ANY));
        install(new Sketch("RateGroup", Execution.ACTIVE)
                .setting("ticks-per-timing-report", Type.Int.of(16, false), "1")
                .input("Tick_T_Recv_Async", "Tick", ASYNC)
                .outputs("Tick_T_Send", "Tick", Input.ANY)
                .optional("Pet_T_Send", "Pet")
                .events(5)
                .channels(1, U8));
        install(passive("Watchdog")
                .setting(
                        "entries",
                        new Type.Sequence(Sketch.struct(
                                new Field("name", new Type.Text(64)),
                                new Field("limit", new Type.Int(16, false, 1, 65_534)),
                                new Field(
                                        "action",
                                        new Type.Choice("Action", List.of("Disabled", "Warn", "Error_Fault"))),
                                new Field("critical", new Type.Bool()))))
                .input("tick", "Tick", GUARDED)
                .inputs("pets", "Pet", Input.ANY, SYNC)
                .commands(4)
                .events(4));
    }

    private void installCore() throws IOException {
        install(new Sketch("CommandRouter", Execution.ACTIVE)
                .setting("max-number-of-commands", Type.Int.of(16, false))
                .input("Command_T_To_Route_Recv_Async", "CommandSink", ASYNC)
                .input("Command_T_To_Route_Recv_Sync", "CommandSink", SYNC, "Command_T_Send")
                .input("Command_Response_T_Recv_Async", "ResponseSink", ASYNC)
                .outputs("Command_T_Send", "CommandSink", Input.ANY)
                .outputs("Command_Response_T_To_Forward_Send", "ResponseSink", Input.ANY)
                .commands(4, Sketch.struct(), "Command_T_Recv_Async", "Command_Response_T_Send")
                .events(20)
                .channels(7, U8));
        install(passive("SystemClock").input("time", "TimeSource", SYNC));
        install(new Sketch("EventLogger", Execution.ACTIVE)
                .input("events", "EventSink", ASYNC)
                .input("history", "EventHistory", SYNC));
        install(passive("TelemetryStore")
                .input("telemetry", "TelemetrySink", SYNC)
                .input("tick", "Tick", SYNC));
        install(passive("SystemMonitor")
                .input("tick", "Tick", SYNC)
                .channels(2, U8)
                .aboutEachQueue("Fill")
                .aboutEachQueue("Peak"));
        install(passive("IncidentReporter")
                .input("incidents", "IncidentSink", SYNC)
                .events(5));
        install(passive("Commander").output("commands", "CommandSink").inputs("responses", "ResponseSink", 2, SYNC));
    }

    @BeforeEach
    void useOwnRepository() {
        System.setProperty(REPOSITORY, folder.resolve("a repository").toString());
    }

    @AfterEach
    void forgetRepository() {
        System.clearProperty(REPOSITORY);
    }

    Path inRepository(String group, String artifact, String version) {
        return Path.of(
                System.getProperty(REPOSITORY),
                group.replace('.', '/'),
                artifact,
                version,
                artifact + "-" + version + ".jar");
    }

    void write(String path, String text) throws IOException {
        Files.createDirectories(folder.resolve(path).getParent());
        Files.writeString(folder.resolve(path), text);
    }

    static Field ruled(String name, Type type, Rule rule) {
        return new Field(name, type, "", Optional.empty(), Optional.of(rule));
    }

    Path inHome(String name) {
        return home.resolve("bundles/" + name + ".jar");
    }

    void install(Sketch component) throws IOException {
        jar(inHome(Names.setting(component.descriptor().name())), "Import-Package: org.orrery.connector", component);
    }

    void feature(String name, String yaml) throws IOException {
        Files.writeString(
                Files.createDirectories(home.resolve("features/" + name)).resolve("feature.yaml"), yaml);
    }

    static void jar(Path path, String headers, Sketch... components) throws IOException {
        Map<String, byte[]> entries = new HashMap<>();
        for (Sketch component : components) {
            ByteArrayOutputStream json = new ByteArrayOutputStream();
            Descriptors.write(component.descriptor(), json);
            entries.put(Descriptors.pathOf(component.descriptor().className()), json.toByteArray());
        }
        jar(path, headers, entries);
    }

    /** The bundle's symbolic name is its file's name. */
    static void jar(Path path, String headers, Map<String, byte[]> entries) throws IOException {
        String manifest = "Manifest-Version: 1.0\nBundle-SymbolicName: " + path.getFileName() + "\n" + headers + "\n";
        Map<String, byte[]> all = new HashMap<>(entries);
        all.put(JarFile.MANIFEST_NAME, manifest.getBytes(StandardCharsets.UTF_8));
        zip(path, all);
    }

    static void zip(Path path, Map<String, byte[]> entries) throws IOException {
        Files.createDirectories(path.getParent());
        try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(path))) {
            for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
                jar.putNextEntry(new JarEntry(entry.getKey()));
                jar.write(entry.getValue());
            }
        }
    }

    static String demo() {
        return """
                # A heated plate and its thermostat.
                name: thermal
                features: [core]

                rate-groups:
                  fast: {rate: 100 Hz, members: [plant.tick]}
                  control: {rate: 10 Hz, members: [thermostat.tick]}

                instances:
                  plant: {type: HeatedPlate, config: {mass-kg: 0.4}}
                  thermostat: {type: Thermostat, id-base: 0x200}

                connections:
                  - thermostat.sensor -> plant.sensor
                  - thermostat.heater -> plant.heater
                """;
    }

    Plan plan(String yaml, String... overrides) throws IOException, AssemblyException {
        return plan(yaml.getBytes(StandardCharsets.UTF_8), overrides);
    }

    Plan plan(byte[] file, String... overrides) throws IOException, AssemblyException {
        return Assemblies.plan(Files.write(folder.resolve("test.yaml"), file), home, List.of(overrides));
    }

    /** Plans with the ledger of the last plan that this gave, as an update or a restart does. */
    Plan replan(String yaml, String... overrides) throws IOException, AssemblyException {
        Plan plan = read(yaml, overrides).plan(List.of(), ledger);
        ledger = plan.ledger();
        return plan;
    }

    Assembly read(String yaml, String... overrides) throws IOException, AssemblyException {
        return Assembly.read(Files.writeString(folder.resolve("test.yaml"), yaml), home, List.of(overrides));
    }

    List<String> problems(String yaml, String... overrides) {
        return problemsOf(() -> plan(yaml, overrides));
    }

    /** The one problem that there must be. */
    String problem(String yaml, String... overrides) {
        List<String> problems = problems(yaml, overrides);
        assertThat(problems).hasSize(1);
        return problems.get(0);
    }

    static List<String> problemsOf(Callable<Plan> planning) {
        AssemblyException refusal = catchThrowableOfType(AssemblyException.class, planning::call);
        assertThat(refusal).as("the refusal").isNotNull();
        return refusal.problems().stream().map(Problem::toString).toList();
    }

    /** Every id by its kind and name. No two of a kind may be equal. */
    static Map<String, Integer> ids(Plan plan) {
        Dictionary dictionary = new Dictionary(plan.instances(), plan.buffers());
        Map<String, Integer> ids = new HashMap<>();
        Map.of("command ", dictionary.commands(), "event ", dictionary.events(), "channel ", dictionary.channels())
                .forEach((kind, section) -> {
                    List<Integer> all =
                            section.all().stream().map(entry -> entry.id()).toList();
                    assertThat(new HashSet<>(all).size()).isEqualTo(all.size());
                    assertThat(all).allMatch(id -> id >= 1 && id <= 0xFFFF);
                    section.all().forEach(entry -> ids.put(kind + entry.name(), entry.id()));
                });
        return ids;
    }

    static InstanceSpec instance(Plan plan, String name) {
        return plan.instances().stream()
                .filter(it -> it.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    static List<String> names(Plan plan) {
        return plan.instances().stream().map(InstanceSpec::name).toList();
    }

    /** The connections whose text contains a fragment. An index of 0 is left out. */
    static List<String> wires(Plan plan, String fragment) {
        return plan.connections().stream()
                .map(wire -> text(wire.from()) + " -> " + text(wire.to()))
                .filter(text -> text.contains(fragment))
                .toList();
    }

    private static String text(Endpoint end) {
        return end.instance() + "." + end.port() + (end.index() == 0 ? "" : "[" + end.index() + "]");
    }
}
