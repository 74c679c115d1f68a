package org.orrery.itests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.orrery.itests.workshop.Specimens.COUNTER;

import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import org.junit.Test;
import org.orrery.component.QueueView;
import org.orrery.connector.CommandOutcome;
import org.orrery.itests.workshop.Draft;
import org.orrery.itests.workshop.Hold;
import org.orrery.itests.workshop.Probe;
import org.orrery.launch.UpdateReport;

/** A swap holds a 10 Hz member for five seconds. Its ticks follow their policy, and never crowd out its commands. */
public class SlowSwapIT extends WithUpdates {
    private static final int HELD_CYCLES = 50;
    private static final int COMMANDS = 5;

    @Test
    public void replaysTheTicksThatFitAndCountsTheRest() throws Exception {
        QueueView queue = holdInASwap(COUNTER, "slow.Component_Has_Full_Queue");
        assertThat(queue.refused()).isGreaterThan(HELD_CYCLES / 2);
        assertThat(queue.merged()).isZero();
    }

    @Test
    public void mergesTheTicksOfAnInputThatAsksForThat() throws Exception {
        QueueView queue = holdInASwap(
                COUNTER.replacing("Tick.class, kind = ASYNC", "Tick.class, kind = ASYNC, merge = true"),
                "reporter.Swapped");
        assertThat(queue.merged()).isGreaterThan(HELD_CYCLES / 2);
        assertThat(queue.refused()).isZero();
    }

    /** Gives the member's queue, once the system has stopped. */
    private QueueView holdInASwap(Draft member, String event) throws Exception {
        Queue<Integer> ticks = Probe.record("counter.tick", Integer.class);
        run("""
                instances:
                  counter: {type: Counter, queue-size: 255}  # 15 ticks
                rate-groups:
                  slow: {rate: 10 Hz, members: [counter.tick], queue-size: 65536}
                """, member);
        QueueView cycles = operator.instance("slow").queue();
        QueueView queue = operator.instance("counter").queue();
        List<CompletableFuture<CommandOutcome>> commands = new ArrayList<>();
        Future<UpdateReport> swap;
        try (Hold hold = Probe.hold("counter.resume")) {
            swap = meanwhile(() -> swap(member.version(2)));
            hold.awaitArrival();
            long begun = cycles.delivered();
            operator.await("five seconds of cycles", () -> cycles.delivered() > begun + HELD_CYCLES);
            int waiting = queue.waiting();
            for (int command = 0; command < COMMANDS; command++) {
                commands.add(operator.submit("counter.Add", "1"));
            }
            operator.await("the commands to be queued", () -> queue.waiting() >= waiting + COMMANDS);
        }
        resultOf(swap);
        assertThat(commands).extracting(CompletableFuture::join).containsOnly(CommandOutcome.SUCCESS);
        assertCounter("counter", 2, COMMANDS);
        operator.awaitEvent("reporter.Stalled", "counter");
        operator.awaitEvent(event);

        stop();
        assertThat(List.copyOf(ticks)).isSorted().doesNotHaveDuplicates();
        assertThat(ticks.size() + queue.refused() + queue.merged()).isEqualTo(cycles.delivered());
        return queue;
    }
}
