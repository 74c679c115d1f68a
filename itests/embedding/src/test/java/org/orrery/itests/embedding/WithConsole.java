package org.orrery.itests.embedding;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.orrery.embed.EmbeddedSystem;
import org.orrery.embed.Embedding;
import org.orrery.itests.workshop.Draft;

/** The thermal assembly with the console, and a member that is slow on command. */
abstract class WithConsole {

    static final Draft DAWDLER = new Draft("specimen.dawdler", Map.of("Dawdler.java", """
            package specimen.dawdler;

            import org.orrery.component.*;
            import org.orrery.connector.*;

            @Passive
            public final class Dawdler {
                interface Outputs {
                    @Telemetry void ticks(int count);
                    @Event(severity = Severity.ACTIVITY_LO, format = "Chatter {}") void chatter(int number);
                }

                private final Outputs out;
                private boolean slow;
                private boolean silent;

                Dawdler(Outputs out) { this.out = out; }

                @Input(type = Tick.class, kind = Kind.GUARDED)
                void tick(long time, int count) {
                    if (!silent) {
                        out.ticks(count);
                    }
                    for (long end = System.nanoTime() + 200_000_000; slow && end - System.nanoTime() > 0; ) {
                        java.util.concurrent.locks.LockSupport.parkNanos(1_000_000);
                    }
                    slow = false;
                }

                @Command(kind = Kind.GUARDED)
                void dawdle() { slow = true; }

                @Command(kind = Kind.GUARDED)
                void fallSilent() { silent = true; }

                @Command(kind = Kind.SYNC)
                void awaitFile(@org.orrery.packed.MaxLength(200) String path) {
                    while (!new java.io.File(path).exists()) {
                        java.util.concurrent.locks.LockSupport.parkNanos(1_000_000);
                    }
                }

                @Command(kind = Kind.GUARDED)
                void chatter(int count) {
                    for (int i = 0; i < count; i++) {
                        out.chatter(i);
                    }
                }
            }
            """), List.of(), Map.of());

    @TempDir
    Path folder;

    Path assembly;
    Path state;
    EmbeddedSystem system;
    ApiClient api;

    @BeforeEach
    void writeAssembly() throws IOException {
        state = folder.resolve("state");
        assembly = Files.writeString(folder.resolve("thermal.yaml"), """
                name: thermal
                features: [core, parameters, console]
                bundles: ['%s', '%s']
                buffers: {telemetry: 64}
                rate-groups:
                  fast: {rate: 50 Hz, members: [plant.tick, dawdler.tick, thermostat.tick]}
                instances:
                  plant: {type: HeatedPlate}
                  thermostat: {type: Thermostat}
                  echo: {type: Echo}
                  dawdler: {type: Dawdler}
                  console: {config: {port: 0}}
                connections:
                  - thermostat.sensor -> plant.sensor
                  - thermostat.heater -> plant.heater
                """.formatted(
                        Path.of("target/jars/orrery-test-echo.jar").toAbsolutePath(), DAWDLER.jar()));
    }

    @AfterEach
    void stop() {
        if (system != null) {
            system.close();
        }
    }

    Embedding embedding(String... overrides) {
        return Embedding.of(assembly)
                .state(state)
                .set(overrides)
                .console(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8));
    }

    void start(String... overrides) throws Exception {
        system = embedding(overrides).start();
        api = new ApiClient(state, "token");
    }
}
