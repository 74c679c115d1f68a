package org.orrery.itests;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.Test;
import org.orrery.component.QueueView;
import org.orrery.connector.Tick;

/** Counts the bytes that the whole system allocates, on every thread that it has and on the one that ticks it. */
public class AllocationIT extends OnFelix {
    private static final int CYCLES = 500;

    /** Compiling and the first use of each path allocate, so it may take some rounds to warm up. */
    private static final int ROUNDS = 100;

    private static final List<Long> QUIET = Collections.nCopies(5, 0L);

    @Test
    public void allocatesNothingForATickACommandAnEventAndATelemetryWrite() throws Exception {
        Operator operator = start("""
                rate-groups:
                  housekeeping: {rate: 1 d}
                  cycle: {rate: 1 d, members: [plant.tick, thermostat.tick, load.tick, store.tick]}
                instances:
                  load: {type: Load}
                  plant: {type: HeatedPlate}
                  thermostat: {type: Thermostat}
                connections:
                  - thermostat.sensor -> plant.sensor
                  - thermostat.heater -> plant.heater
                """);
        Tick group = operator.input("cycle", "Tick_T_Recv_Async", Tick.class).orElseThrow();
        QueueView router = operator.instance("router").queue();
        QueueView logger = operator.instance("logger").queue();
        operator.await("the day's own tick", () -> operator.number("load.Round_Trips") == 1);
        AllocatedBytes bytes = new AllocatedBytes();

        List<Long> allocated = new ArrayList<>();
        while (allocated.size() < ROUNDS && Collections.indexOfSubList(allocated, QUIET) < 0) {
            long others = bytes.bySystem();
            long own = bytes.byThisThread();
            for (int count = 0; count < CYCLES; count++) {
                // The command and its response each pass through the router's queue.
                long expected = router.delivered() + 2;
                group.tick(0, count);
                while (router.delivered() < expected || logger.waiting() > 0) {
                    Thread.yield();
                }
            }
            allocated.add(bytes.byThisThread() - own + bytes.bySystem() - others);
        }

        assertThat(allocated).as("bytes in each round of %d cycles", CYCLES).containsSequence(QUIET);
        operator.await(
                "every command's response", () -> operator.number("load.Round_Trips") == 1 + allocated.size() * CYCLES);
        operator.awaitEvent("load.Ticked", "Tick 499 of the load");
        assertThat(logger.refused()).isZero();
    }
}
