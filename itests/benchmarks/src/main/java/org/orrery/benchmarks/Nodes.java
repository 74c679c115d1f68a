package org.orrery.benchmarks;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;

/** Measures a connection between two nodes, and bare Aeron beside it. */
final class Nodes {
    private static final long WARM_UP_NANOS = TimeUnit.SECONDS.toNanos(5);
    private static final int ROUNDS = 100;

    /** Two spinning threads show every other use of the machine, so the rounds are short and the tenth quickest counts. */
    private static final int RANK = 10;

    /** One round of a measurement. */
    private interface Play {
        void on(Court court, int count) throws Throwable;
    }

    /** The time for each message or round trip, and the fewest bytes that all threads allocated in any round. */
    private record Figure(double nanos, long allocatedBytes) {}

    private Nodes() {}

    static void measure() throws Throwable {
        byte[] key = new byte[32];
        new SecureRandom().nextBytes(key);
        String keyed =
                "network.key-file=" + Files.write(Path.of("target", "nodes.key").toAbsolutePath(), key);
        String udp = "network.shared-memory=false";
        System.out.printf(
                "%-34s %12s %12s %7s %s%n", "Between nodes", "Orrery", "Bare Aeron", "Ratio", "Allocated in a round");
        measure("shared memory", false, List.of(), 500_000, 50_000);
        measure("UDP", true, List.of(udp), 200_000, 2_000);
        measure("UDP with a key", true, List.of(udp, keyed), 200_000, 2_000);
    }

    private static void measure(String name, boolean udp, List<String> settings, int messages, int roundTrips)
            throws Throwable {
        List<String> spinning = new ArrayList<>(settings);
        spinning.add("network.idle=0ms");
        Figure bareRate = measure(new BareAeron(udp), Court::stream, messages);
        Figure rate = measure(new TwoNodes(settings), Court::stream, messages);
        print("Rate, " + name + ", M/s", 1e3 / rate.nanos(), 1e3 / bareRate.nanos(), rate, messages);
        Figure bareTrip = measure(new BareAeron(udp), Court::rally, roundTrips);
        Figure trip = measure(new TwoNodes(spinning), Court::rally, roundTrips);
        print("Round trip, " + name + ", us", trip.nanos() / 1e3, bareTrip.nanos() / 1e3, trip, 2 * roundTrips);
    }

    private static Figure measure(Court court, Play play, int count) throws Throwable {
        try (court) {
            for (long start = System.nanoTime(); System.nanoTime() - start < WARM_UP_NANOS; ) {
                play.on(court, count);
            }
            ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
            long[] ids = threads.getAllThreadIds();
            long[] nanos = new long[ROUNDS];
            long least = Long.MAX_VALUE;
            for (int round = 0; round < ROUNDS; round++) {
                long[] before = threads.getThreadAllocatedBytes(ids);
                long start = System.nanoTime();
                play.on(court, count);
                nanos[round] = System.nanoTime() - start;
                long[] after = threads.getThreadAllocatedBytes(ids);
                least = Math.min(
                        least,
                        IntStream.range(0, ids.length)
                                .filter(i -> after[i] >= 0)
                                .mapToLong(i -> after[i] - before[i])
                                .sum());
            }
            Arrays.sort(nanos);
            return new Figure((double) nanos[RANK - 1] / count, least);
        }
    }

    private static void print(String name, double own, double bare, Figure figure, int messages) {
        System.out.printf(
                Locale.ROOT,
                "%-34s %12.2f %12.2f %7.2f %,d B for %,d messages%n",
                name,
                own,
                bare,
                own / bare,
                figure.allocatedBytes(),
                messages);
    }
}
