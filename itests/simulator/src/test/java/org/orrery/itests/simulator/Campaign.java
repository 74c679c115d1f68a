package org.orrery.itests.simulator;

import java.util.EnumMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.LongStream;

/** Runs a range of seeds from the command line, one on each core. With a single seed it prints all that happens. */
public final class Campaign {
    private final Map<Occurrence, Long> counts = new EnumMap<>(Occurrence.class);
    private final long start = System.nanoTime();
    private long seeds;
    private long failures;
    private long steps;

    private Campaign() {}

    /** Takes the mode ({@code faults} or {@code twins}), a seed or {@code FIRST-LAST}, and the steps of each. */
    public static void main(String[] arguments) {
        if (arguments.length != 3
                || !String.join(" ", arguments).matches("(faults|twins) \\d{1,18}(-\\d{1,18})? \\d{1,18}")) {
            System.err.println(
                    "Give -Dseeds=N or -Dseeds=FIRST-LAST, and perhaps -Dsteps=N and -Dmode=faults or -Dmode=twins");
            System.exit(2);
        }
        String[] range = arguments[1].split("-");
        long steps = Long.parseLong(arguments[2]);
        Consumer<String> listener = range.length == 1 ? System.out::println : line -> {};
        Campaign campaign = new Campaign();
        LongStream.rangeClosed(Long.parseLong(range[0]), Long.parseLong(range[range.length - 1]))
                .parallel()
                .mapToObj(seed -> arguments[0].equals("faults")
                        ? FaultRun.run(seed, steps, listener)
                        : TwinRun.run(seed, steps, listener))
                .forEach(campaign::add);
        System.exit(campaign.sumUp() ? 0 : 1);
    }

    private synchronized void add(Result result) {
        System.out.println(result.failure().orElse(result.toString()));
        result.counts().forEach((occurrence, count) -> counts.merge(occurrence, count, Long::sum));
        seeds++;
        steps += result.steps();
        failures += result.failure().isPresent() ? 1 : 0;
    }

    private synchronized boolean sumUp() {
        System.out.println(counts);
        System.out.printf(
                "%d seeds, %d failed, %d steps in %d s%n",
                seeds, failures, steps, (System.nanoTime() - start) / Machine.SECOND);
        return seeds > 0 && failures == 0;
    }
}
