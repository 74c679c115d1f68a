package org.orrery.itests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.orrery.itests.workshop.Specimens.RELAY;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.LongAdder;
import org.junit.Test;
import org.orrery.connector.Tick;
import org.orrery.itests.workshop.Draft;
import org.orrery.launch.Update;

/** Instances that call each other on their callers' threads are swapped between calls, and never deadlock. */
public class SwapCallersIT extends WithUpdates {
    private static final int SWAPS = 40;
    private static final int HOPS = 9;
    private static final List<String> RELAYS = List.of("a", "b", "c", "d");
    private static final List<String> WAYS_IN =
            List.of("a.forward", "c.forward", "b.backward", "d.backward", "a.down", "b.down", "c.down");

    @Test
    public void swapsInstancesOfOneBundleThatCallEachOtherFromSeveralThreads() throws Exception {
        run(ring("relay", "relay", "relay", "relay"), RELAY);
        swapUnderCalls(List.of(RELAY));
    }

    @Test
    public void swapsBundlesWhoseCallsLeaveThemAndComeBack() throws Exception {
        Draft other = RELAY.renamed("specimen.other");
        run(ring("relay", "other", "relay", "other"), RELAY, other);
        swapUnderCalls(List.of(RELAY, other));
    }

    /** Sync calls go both ways round a ring. Guarded ones take the four locks in turn, and then join the ring. */
    private static String ring(Object... packages) {
        StringBuilder callers = new StringBuilder();
        StringBuilder wires = new StringBuilder();
        for (int way = 0; way < WAYS_IN.size(); way++) {
            callers.append("  caller" + way + ": {type: Caller}\n");
            wires.append("  - caller" + way + ".targets -> " + WAYS_IN.get(way) + "\n");
        }
        return """
                instances:
                  a: {type: specimen.%s.Relay}
                  b: {type: specimen.%s.Relay}
                  c: {type: specimen.%s.Relay}
                  d: {type: specimen.%s.Relay}
                """.formatted(packages) + callers + """
                connections:
                  - a.ahead -> b.forward
                  - b.ahead -> c.forward
                  - c.ahead -> d.forward
                  - d.ahead -> a.forward
                  - a.behind -> d.backward
                  - d.behind -> c.backward
                  - c.behind -> b.backward
                  - b.behind -> a.backward
                  - a.below -> b.down
                  - b.below -> c.down
                  - c.below -> d.down
                  - d.below -> a.backward
                """ + wires;
    }

    private void swapUnderCalls(List<Draft> bundles) throws Exception {
        AtomicBoolean done = new AtomicBoolean();
        LongAdder calls = new LongAdder();
        List<Future<?>> threads = new ArrayList<>();
        for (int way = 0; way < WAYS_IN.size(); way++) {
            Tick caller = operator.input("caller" + way, "run", Tick.class).orElseThrow();
            threads.add(meanwhile(() -> {
                while (!done.get()) {
                    caller.tick(HOPS, 1);
                    calls.increment();
                    Thread.yield();
                }
                return null;
            }));
        }
        try {
            for (int swap = 1; swap <= SWAPS; swap++) {
                long before = calls.sum();
                operator.await("calls between two swaps", () -> calls.sum() > before);
                Path jar = bundles.get(swap % bundles.size()).edition(swap, file("next.jar"));
                resultOf(meanwhile(() -> updates.make(Update.swap(jar))));
                if (swap % 10 == 0) {
                    resultOf(meanwhile(updates::rollBack));
                }
            }
        } finally {
            done.set(true);
        }
        for (Future<?> thread : threads) {
            resultOf(thread);
        }

        RELAYS.forEach(relay -> operator.order(relay + ".Report"));
        assertThat(RELAYS.stream()
                        .mapToDouble(relay -> operator.number(relay + ".Calls"))
                        .sum())
                .isEqualTo((double) (calls.sum() * (HOPS + 1)));
        assertThat(operator.view().instances()).allMatch(instance -> instance.faults() + instance.refusedSends() == 0);
    }
}
