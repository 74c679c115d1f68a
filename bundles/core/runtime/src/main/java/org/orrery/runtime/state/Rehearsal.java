package org.orrery.runtime.state;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import org.orrery.component.Migrate;
import org.orrery.component.Severity;
import org.orrery.packed.Bytes;

/**
 * Carries a sample of its own, once in the life of the process. Otherwise the first pause would pay for loading, linking
 * and interpreting this package.
 */
@SuppressWarnings({"UnusedVariable", "UnusedMethod", "UnnecessaryStringBuilder", "IdentityHashMapUsage"
}) // Only reflection uses the sample.
final class Rehearsal {
    private static final int ROUNDS = 12;
    private static final int PARTS = 64;

    private static final AtomicBoolean HELD = new AtomicBoolean();

    private Rehearsal() {}

    static void holdOnce() throws CarryException {
        if (!HELD.getAndSet(true)) {
            for (int round = 0; round < ROUNDS; round++) {
                Sample used = new Sample().use();
                Carrier forward = Carrier.unrehearsed(used, null, new Sample());
                Collections.swap(Arrays.asList(used.parts), 0, round % 2);
                forward.carry();
                Carrier.unrehearsed(new Stateless(), new Sample(), new Sample()).carry();
            }
        }
    }

    private record Stateless() {}

    private record Reading(long time, Severity severity, List<Part> parts) {}

    private static final class Part {
        final byte[] bytes;
        final AtomicInteger count = new AtomicInteger();
        final Runnable action = count::incrementAndGet;
        final transient Object lock = new Object();
        int number;
        double level;
        boolean flag;
        String name = "";

        Part(int length) {
            bytes = new byte[length];
        }
    }

    private static final class Sample {
        final Part[] parts = new Part[PARTS];
        final List<Object> cells = List.of(
                new AtomicLong(),
                new AtomicBoolean(),
                new AtomicIntegerArray(PARTS),
                new AtomicLongArray(PARTS),
                new BitSet(),
                new IdentityHashMap<>(Map.of(Severity.FATAL, 1)),
                new HashMap<>(Map.of(1, 1)),
                new HashSet<>(Set.of(1)),
                new TreeMap<>(Map.of(1, 1)),
                new EnumMap<>(Map.of(Severity.FATAL, 1)),
                new StringBuilder());
        final Map<Integer, Reading> readings = new LinkedHashMap<>();
        final Deque<Object> queue = new ArrayDeque<>();
        final Random random = new Random(0);
        List<Part> chosen = new ArrayList<>();
        Part spare = new Part(1);
        long[] history = {};
        float level;

        Sample() {
            Arrays.setAll(parts, index -> new Part(1));
        }

        Sample use() {
            for (int i = 0; i < PARTS; i++) {
                readings.put(i, new Reading(i, Severity.DIAGNOSTIC, List.of(parts[i])));
                queue.add(new Bytes[] {Bytes.of(new byte[i])});
                chosen.add(parts[i]);
            }
            return this;
        }

        @Migrate("history")
        void takeHistory(long[] before) {
            history = before;
        }
    }
}
