package org.orrery.itests.yamcs;

import static org.awaitility.Awaitility.await;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A running Orrery system with an {@code Echo} and a CCSDS link on a free port. */
final class Flight implements AutoCloseable {
    private static final String ASSEMBLY = """
            name: echo rig
            features: [core, ccsds]
            bundles: ['%s']
            buffers: {event: 48, telemetry: 48}
            instances:
              logger: {config: {diagnostics: true}}
              echo-1: {type: Echo}
            """;

    /** A channel whose size varies comes first, so that the next has to be found beyond its padding. */
    private static final String TABLES =
            "ccsds-tables.packets=[{name: tank-status, apid: 40, period: 200 ms, channels: [echo-1.Strings, echo-1.Reals]}]";

    /** An instance that runs, but that the dictionary lacks. */
    private static final String STRANGER = "instances.stranger={type: Echo, id-base: 0x7000}";

    private final Path directory;
    private final List<String> assembly = new ArrayList<>(List.of("rig.yaml", "--set", TABLES));
    private Jvm system;

    Flight(Path directory, List<String> settings) throws IOException {
        this.directory = directory;
        Files.writeString(directory.resolve("rig.yaml"), ASSEMBLY.formatted(System.getProperty("orrery.echo")));
        settings.forEach(setting -> assembly.addAll(List.of("--set", setting)));
        start();
    }

    /** Starts the system, or starts it again once {@link #close} has killed it. */
    void start() throws IOException {
        system = orrery(withAssembly("run", "--set", "ccsds-link.port=0", "--set", STRANGER));
    }

    int awaitPort() throws IOException {
        system.awaitOutput("Orrery ready");
        return Integer.parseInt(await().atMost(Jvm.PATIENCE).until(this::port, it -> !it.equals("0")));
    }

    /** Has {@code orrery dict} write the folder for a Yamcs that is to dial a port. */
    Path writeYamcsFolder(int port) throws IOException {
        answer(withAssembly("dict", "--set", "ccsds-link.port=" + port, "--format", "yamcs", "--output", "ground"));
        return directory.resolve("ground");
    }

    Path files() {
        return directory.resolve("state").resolve("files");
    }

    /** The events of the system's own log. */
    List<JsonObject> events() throws IOException {
        return answer(List.of("events", "--json"))
                .lines()
                .map(line -> JsonParser.parseString(line).getAsJsonObject())
                .toList();
    }

    /** Sends a command that succeeds, past Yamcs. */
    void command(String... nameAndArguments) throws IOException {
        answer(Stream.concat(Stream.of("cmd"), Stream.of(nameAndArguments)).toList());
    }

    @Override
    public void close() {
        system.close();
    }

    private String port() throws IOException {
        String channel = answer(List.of("tlm", "ccsds-link.Port", "--json"));
        return channel.isBlank()
                ? "0"
                : JsonParser.parseString(channel).getAsJsonObject().get("value").getAsString();
    }

    private List<String> withAssembly(String verb, String... options) {
        return Stream.of(List.of(verb), assembly, List.of(options))
                .flatMap(List::stream)
                .toList();
    }

    /** What a verb prints, if it ends well. */
    String answer(List<String> arguments) throws IOException {
        try (Jvm verb = orrery(arguments)) {
            return verb.result();
        }
    }

    private Jvm orrery(List<String> arguments) throws IOException {
        Path program = Path.of(System.getProperty("orrery.installation"), "lib", "orrery-host.jar");
        List<String> command = new ArrayList<>(List.of("-jar", program.toString()));
        command.addAll(arguments);
        command.addAll(List.of("--state", "state"));
        return new Jvm(directory, command);
    }
}
