package org.orrery.benchmarks;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/** Runs every benchmark, and prints each beside its baseline. */
public final class Report {
    private static final String LOG = "target/jmh.log";

    private Report() {}

    /** The one argument is {@code calls}, {@code swaps}, {@code sim}, {@code nodes} or {@code all}. */
    public static void main(String[] arguments) throws Throwable {
        String choice = String.join(" ", arguments);
        if (!List.of("calls", "swaps", "sim", "nodes", "all").contains(choice)) {
            throw new IllegalArgumentException(
                    "there is no benchmark '" + choice + "'. Choose calls, swaps, sim, nodes or all");
        }
        System.out.println("Measuring for a few minutes, on Java " + Runtime.version() + " with "
                + Runtime.getRuntime().availableProcessors() + " cores. JMH's details go to " + LOG);
        if (choice.equals("calls") || choice.equals("all")) {
            calls();
        }
        if (choice.equals("swaps") || choice.equals("all")) {
            Swaps.measure();
        }
        if (choice.equals("sim") || choice.equals("all")) {
            SimulatedDay.measure();
        }
        if (choice.equals("nodes") || choice.equals("all")) {
            Nodes.measure();
        }
    }

    private static void calls() throws RunnerException {
        Map<String, Result<?>> results = new HashMap<>();
        for (RunResult run : new Runner(new OptionsBuilder()
                        .mode(Mode.AverageTime)
                        .timeUnit(TimeUnit.NANOSECONDS)
                        .forks(2)
                        .warmupIterations(3)
                        .warmupTime(TimeValue.seconds(1))
                        .measurementIterations(5)
                        .measurementTime(TimeValue.seconds(1))
                        .shouldFailOnError(true)
                        .output(LOG)
                        .build())
                .run()) {
            results.put(run.getParams().getBenchmark(), run.getPrimaryResult());
        }
        System.out.printf("%-10s %16s %16s %7s%n", "Call", "Orrery, ns", "Baseline, ns", "Ratio");
        for (String name : List.of("sync", "guarded", "async")) {
            Result<?> own = requireNonNull(results.get(Calls.class.getName() + "." + name));
            Result<?> baseline = requireNonNull(results.get(Baselines.class.getName() + "." + name));
            System.out.printf(
                    Locale.ROOT,
                    "%-10s %16s %16s %7.2f%n",
                    name,
                    figure(own),
                    figure(baseline),
                    own.getScore() / baseline.getScore());
        }
    }

    private static String figure(Result<?> result) {
        return String.format(Locale.ROOT, "%.1f +- %.1f", result.getScore(), result.getScoreError());
    }
}
