package org.orrery.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;

/** Times {@code orrery sim} on the demo as a user runs it: in a new JVM, from its start to its exit. */
final class SimulatedDay {
    private static final Duration DAY = Duration.ofDays(1);
    private static final int RUNS = 3;

    private SimulatedDay() {}

    static void measure() throws IOException, InterruptedException {
        Path installation = Path.of(System.getProperty("orrery.installation"));
        for (int seed = 1; seed <= RUNS; seed++) {
            long start = System.nanoTime();
            int exitCode = new ProcessBuilder(
                            Path.of(System.getProperty("java.home"), "bin", "java")
                                    .toString(),
                            "-XX:+UseSerialGC",
                            "-jar",
                            installation.resolve("lib/orrery-host.jar").toString(),
                            "sim",
                            installation.resolve("home/demo.yaml").toString(),
                            "--duration=" + DAY.toSeconds() + "s",
                            "--seed=" + seed)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start()
                    .waitFor();
            long nanos = System.nanoTime() - start;
            if (exitCode != 0) {
                throw new IllegalStateException("the simulation with seed " + seed + " exited with " + exitCode);
            }
            System.out.printf(
                    Locale.ROOT,
                    "A day of the demo, seed %d: %.1f s, or %,d times real time%n",
                    seed,
                    nanos / 1e9,
                    DAY.toNanos() / nanos);
        }
    }
}
