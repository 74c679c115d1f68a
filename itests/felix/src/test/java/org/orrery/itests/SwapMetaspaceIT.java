package org.orrery.itests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.orrery.itests.workshop.Specimens.HOARDER;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.Stream;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.orrery.control.wire.ExitCode;
import org.orrery.control.wire.Request;
import org.orrery.itests.workshop.Draft;

/** Each retired class loader is collected or named, in a process whose Metaspace could not hold them all. */
public class SwapMetaspaceIT {
    private static final int SWAPS = 1_000;
    private static final String CLASS = " specimen.hoarder.Hoarder ";

    /** Leaves an object of its own in the rate group's thread, which outlives it. */
    private static final Draft THREAD_LOCAL = HOARDER.replacing(
                    "out.cycles(++cycles);", "LAST.set(new Tantrum()); out.cycles(++cycles);")
            .adding("static final ThreadLocal<Object> LAST = new ThreadLocal<>();");

    @Rule
    public final TemporaryFolder folder = new TemporaryFolder();

    @Test
    public void collectsOrNamesEveryLoaderOfAThousandSwapsUnderACap() throws Exception {
        Path directory = folder.getRoot().toPath();
        Path jar = Files.copy(HOARDER.jar(), directory.resolve("hoarder.jar"));
        Files.writeString(directory.resolve("test.yaml"), """
                name: test
                features: [core]
                bundles: [hoarder.jar]
                instances:
                  hoarder: {type: Hoarder}
                rate-groups:
                  fast: {rate: 100 Hz, members: [hoarder.tick]}
                """);
        try (Flight flight = new Flight(
                directory,
                "-XX:MaxMetaspaceSize=24m",
                "-XX:+ExitOnOutOfMemoryError",
                "-Xlog:class+load,class+unload:file=classes.log::filecount=0")) {
            for (int swap = 1; swap < SWAPS; swap++) {
                if (swap == SWAPS / 2) {
                    flight.swap(THREAD_LOCAL.edition(swap, jar));
                    long cycles = flight.number("hoarder.Cycles");
                    await().atMost(Operator.PATIENCE).until(() -> flight.number("hoarder.Cycles") > cycles);
                } else {
                    flight.swap(HOARDER.edition(swap, jar));
                }
                // The first faults are those whose stack traces are kept. Confirmed code may throw and stay.
                if (swap <= 12 || swap % 50 == 25) {
                    flight.ask(Request.CONFIRM);
                    assertThat(flight.ask(ExitCode.FAILED, Request.of(Request.CMD, "hoarder.Fail")))
                            .contains("Failure");
                }
            }
            flight.swap(HOARDER.edition(SWAPS, jar));
            flight.ask(Request.CMD, "hoarder.Collect");
            flight.ask(ExitCode.FAILED, Request.of(Request.CMD, "hoarder.Fail"));
            flight.awaitOutput("Rolled_Back");

            Path log = directory.resolve("classes.log");
            assertThat(count(log, "class,load")).isEqualTo(1 + SWAPS);
            await().atMost(Operator.PATIENCE)
                    .pollInterval(Duration.ofMillis(250))
                    .untilAsserted(() -> {
                        flight.ask(Request.CMD, "hoarder.Collect");
                        long retiredAndAlive = count(log, "class,load") - count(log, "class,unload") - 1;
                        assertThat(retiredAndAlive)
                                .as("only the thread-local can hold one")
                                .isBetween(0L, 1L);
                        assertThat(flight.number("reporter.Leaked_Bundles")).isEqualTo(retiredAndAlive);
                        assertThat(flight.output()
                                        .lines()
                                        .filter(line -> line.contains("reporter.Bundle_Not_Collected")))
                                .hasSize((int) retiredAndAlive)
                                .allMatch(line -> line.contains(HOARDER.symbolicName()));
                    });
            assertThat(Files.readString(directory.resolve("state/faults.log"))).contains("Tantrum");
        }
    }

    /** How often the JVM has logged this of the component's class. */
    private static long count(Path log, String tag) throws IOException {
        try (Stream<String> lines = Files.lines(log)) {
            return lines.filter(line -> line.contains(tag) && line.contains(CLASS))
                    .count();
        }
    }
}
