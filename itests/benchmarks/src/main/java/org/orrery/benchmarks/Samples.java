package org.orrery.benchmarks;

import java.util.Locale;
import java.util.stream.LongStream;

/** Lengths of time. One thread adds them, and another may read them once that has ended. */
final class Samples {
    private final LongStream.Builder nanos = LongStream.builder();

    void add(long sample) {
        nanos.add(sample);
    }

    static void printHeading() {
        System.out.printf("%-34s %10s %10s %10s %8s%n", "Swap", "p50, us", "p99, us", "max, us", "Samples");
    }

    /** Prints a row of the table, and takes no sample afterwards. */
    void print(String name) {
        long[] sorted = nanos.build().sorted().toArray();
        System.out.printf(
                Locale.ROOT,
                "%-34s %10.0f %10.0f %10.0f %8d%n",
                name,
                micros(sorted, 50),
                micros(sorted, 99),
                micros(sorted, 100),
                sorted.length);
    }

    /** By nearest rank. */
    private static double micros(long[] sorted, int percent) {
        return sorted[(sorted.length * percent + 99) / 100 - 1] / 1e3;
    }
}
