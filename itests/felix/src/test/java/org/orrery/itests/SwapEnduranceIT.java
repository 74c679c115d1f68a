package org.orrery.itests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.orrery.itests.workshop.Specimens.COUNTER;

import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.Test;
import org.orrery.component.QueueView;
import org.orrery.itests.workshop.Draft;
import org.orrery.itests.workshop.Probe;
import org.orrery.launch.Update;

/** Many swaps under load lose nothing and leave nothing behind. */
public class SwapEnduranceIT extends WithUpdates {
    private static final int SWAPS = 1_000;
    private static final int FAILURES = 200;

    @Test
    public void losesNothingAndLeaksNothingInAThousandSwapsUnderLoad() throws Exception {
        List<Draft> versions = List.of(COUNTER.version(2), COUNTER.version(3));
        versions.forEach(Draft::jar);
        TickTrail queued = new TickTrail("counter");
        TickTrail direct = new TickTrail("direct");
        Loaders loaders = new Loaders("counter");
        Queue<Long> carriedTicks = Probe.record("counter.tearDown", Long.class);
        run("""
                instances:
                  counter: {type: Counter}
                  direct: {type: Counter}
                rate-groups:
                  fast: {rate: 1 kHz, members: [counter.tick, direct.tickAtOnce], queue-size: 4000000, watchdog: false}
                """, COUNTER);
        Footprint before = footprint();

        Random random = new Random(4);
        int confirmed = 1;
        try (CommandStream commands = new CommandStream(operator, "counter")) {
            for (int swap = 1; swap <= SWAPS; swap++) {
                updates.make(Update.swap(versions.get(swap % 2).edition(swap, file("next.jar"))));
                int fate = random.nextInt(8);
                if (fate == 0) {
                    updates.confirm();
                    confirmed = 2 + swap % 2;
                } else if (fate == 1 || swap == SWAPS) {
                    updates.rollBack();
                }
            }
            assertCounter("counter", confirmed, commands.assertAllAnswered());
        }

        assertThat(loaders.seen()).isEqualTo(1 + SWAPS);
        loaders.awaitAllCollectedButOne(operator);
        before.awaitReturn(operator);
        assertThat(operator.view().instances()).allMatch(instance -> instance.faults() == 0);
        QueueView cycles = operator.instance("fast").queue();
        stop();
        queued.assertUnbroken();
        direct.assertUnbroken();
        assertThat(cycles.refused()).isZero();
        assertThat(carriedTicks).containsExactly(cycles.delivered());
        assertThat(List.of(queued.size(), direct.size())).containsOnly((int) cycles.delivered());
    }

    @Test
    public void servesThroughTwoHundredFailedSwapsAndThenTakesAGoodOne() throws Exception {
        Draft badConstructor =
                COUNTER.version(2).adding("{ if (VERSION == 2) throw new IllegalStateException(\"no start\"); }");
        Draft badMigration = COUNTER.version(2).adding("""
                @Migrate("total")
                void from(long before) { throw new IllegalStateException("no state"); }
                """);
        Stream.of(badConstructor, badMigration, COUNTER.version(3)).forEach(Draft::jar);
        TickTrail ticks = new TickTrail("counter");
        Loaders loaders = new Loaders("counter");
        Queue<Integer> retired = Probe.record("counter.retire", Integer.class);
        run(TICKED_COUNTER, COUNTER);
        Footprint before = footprint();

        long total;
        try (CommandStream commands = new CommandStream(operator, "counter")) {
            for (int swap = 0; swap < FAILURES; swap += 2) {
                assertRefused(Update.swap(badConstructor.edition(swap, file("next.jar"))), "counter", "no start");
                assertRefused(Update.swap(badMigration.edition(swap, file("next.jar"))), "counter", "no state");
            }
            total = commands.assertAllAnswered();
        }
        assertCounter("counter", 1, total);
        assertThat(retired).isEmpty();
        loaders.awaitAllCollectedButOne(operator);
        before.awaitReturn(operator);

        swap(COUNTER.version(3));
        assertCounter("counter", 3, total);
        ticks.assertGoesOn(operator);
    }
}
