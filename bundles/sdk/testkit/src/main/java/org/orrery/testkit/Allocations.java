package org.orrery.testkit;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;

/** Measures what code allocates. A bench's recorders allocate, so {@link BenchBuilder#leaveOpen leave} its outputs open. */
public final class Allocations {
    private static final int FEWEST_ROUNDS = 5;
    private static final int MOST_ROUNDS = 100;
    private static final int RUNS = 100;

    private Allocations() {}

    /**
     * The bytes that this thread allocates in 100 runs of an action, once it is warm: loading classes and compiling
     * allocate too. The parent pom runs tests with {@code -XX:TieredStopAtLevel=1}, since the optimising compiler
     * can hide an allocation even with escape analysis off.
     */
    public static long of(Runnable action) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long least = Long.MAX_VALUE;
        for (int round = 0; round < FEWEST_ROUNDS || (least > 0 && round < MOST_ROUNDS); round++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            for (int run = 0; run < RUNS; run++) {
                action.run();
            }
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
        }
        return least;
    }
}
