package org.orrery.itests;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.Test;
import org.orrery.component.QueueView;
import org.orrery.component.Refusal;
import org.orrery.connector.CommandOutcome;
import org.orrery.connector.CommandSink;
import org.orrery.connector.Tick;
import org.orrery.packed.Bytes;

/** Slow members, bursts, storms and faults, on real threads. */
public class OverloadIT extends OnFelix {
    private static final String CLERK = "instances:\n  clerk: {type: Clerk}\n";

    @Test
    public void reportsASlipWhenAMemberIsSlow() throws Exception {
        // One tick a day, so that the test's own ticks are the only ones that can wait.
        Operator operator = start("""
                rate-groups:
                  daily: {rate: 1 d, members: [laggard.tick]}
                instances:
                  laggard: {type: Laggard}
                """);
        Tick group = operator.input("daily", "Tick_T_Recv_Async", Tick.class).orElseThrow();
        operator.await(
                "the first tick", () -> operator.instance("daily").queue().delivered() == 1);
        operator.command("laggard.Hold");
        group.tick(0, 41);
        operator.awaitEvent("laggard.Holding");
        group.tick(0, 42);
        operator.command("laggard.Release");
        operator.awaitEvent("daily.Cycle_Slip", "41");
    }

    @Test
    public void dropsACommandForAStuckTargetAndLetsTheRecoveryThrough() throws Exception {
        Operator operator = start(
                "instances:\n  laggard: {type: Laggard}\nrate-groups:\n  slow: {rate: 10 Hz, members: [laggard]}\n");
        operator.command("laggard.Hold");
        operator.awaitEvent("laggard.Holding");
        assertThat(operator.command("laggard.Noop")).isEqualTo(CommandOutcome.DROPPED);
        operator.awaitEvent("reporter.Stalled", "laggard.Noop");
        assertThat(operator.command("laggard.Release")).isEqualTo(CommandOutcome.SUCCESS);
        assertThat(operator.command("laggard.Noop")).isEqualTo(CommandOutcome.SUCCESS);
    }

    @Test
    public void runsAnUrgentCommandWhileAHandlerKeepsTheRoutersThread() throws Exception {
        Operator operator = start("instances:\n  laggard: {type: Laggard}\n");
        CompletableFuture<CommandOutcome> hung = operator.submit("laggard.Hang");
        operator.awaitEvent("laggard.Holding");
        assertThat(operator.urgent("laggard.Release")).isEqualTo(CommandOutcome.SUCCESS);
        assertThat(hung.get()).isEqualTo(CommandOutcome.SUCCESS);
    }

    @Test
    public void keepsRoomForCommandsWhileAHeldMemberIsTicked() throws Exception {
        Operator operator = start(CLERK + "rate-groups:\n  fast: {rate: 200 Hz, members: [clerk.tick]}\n");
        QueueView queue = operator.instance("clerk").queue();
        CompletableFuture<CommandOutcome> held = operator.submit("clerk.Hold");
        operator.awaitEvent("clerk.Holding");
        operator.awaitEvent("fast.Component_Has_Full_Queue");
        long accepted = queue.accepted();

        CompletableFuture<CommandOutcome> behind = operator.submit("clerk.Noop");
        operator.await("the command to be queued", () -> queue.accepted() > accepted);
        operator.command("clerk.Release");
        assertThat(List.of(held.get(), behind.get())).containsOnly(CommandOutcome.SUCCESS);
        assertThat(queue.refused()).isPositive();
    }

    @Test
    public void answersEveryCommandOfABurstOfTenTimesTheRoutersQueue() throws Exception {
        Operator operator = start("instances:\n  router: {queue-size: 1060}\n");
        CommandSink router = operator.input("router", "Command_T_To_Route_Recv_Async", CommandSink.class)
                .orElseThrow();
        int noop = operator.idOf("router.Noop");
        int burst = 10 * 106;
        for (int i = 0; i < burst; i++) {
            try {
                router.command(CommandSink.NO_SOURCE, noop, Bytes.of());
            } catch (Refusal full) {
                // The router has counted it as a failure.
            }
        }
        operator.await(
                "the totals to add up",
                () -> zeroIfNone(operator.number("router.Command_Success_Count"))
                                + zeroIfNone(operator.number("router.Command_Failure_Count"))
                        == burst);
        assertThat(operator.command("router.Noop")).isEqualTo(CommandOutcome.SUCCESS);
    }

    @Test
    public void registersEveryCommandThroughARouterWithTheSmallestQueue() throws Exception {
        Operator operator = start(CLERK + "  router: {queue-size: 106}\n"
                + IntStream.range(0, 40)
                        .mapToObj(i -> "  laggard%d: {type: Laggard}\n  clerk%d: {type: Clerk}\n".formatted(i, i))
                        .collect(joining()));
        for (int i = 0; i < 40; i++) {
            assertThat(operator.command("laggard" + i + ".Release")).isEqualTo(CommandOutcome.SUCCESS);
            assertThat(operator.command("clerk" + i + ".Noop")).isEqualTo(CommandOutcome.SUCCESS);
        }
    }

    @Test
    public void logsTheFatalInAStormOfWarnings() throws Exception {
        Operator operator = start(CLERK);
        assertThat(operator.command("clerk.Storm", "100000")).isEqualTo(CommandOutcome.SUCCESS);
        operator.awaitEvent("clerk.Fatal");
        assertThat(operator.command("router.Noop")).isEqualTo(CommandOutcome.SUCCESS);
    }

    @Test
    public void answersAndReportsAHandlerThatThrowsAndCarriesOn() throws Exception {
        Operator operator = start(CLERK);
        assertThat(operator.command("clerk.Explode")).isEqualTo(CommandOutcome.FAILURE);
        operator.awaitEvent("reporter.Handler_Failed", "clerk", "Explode", "it was told to throw");
        assertThat(operator.command("clerk.Noop")).isEqualTo(CommandOutcome.SUCCESS);
    }

    @Test
    public void movesNoDeadlineWhenTheTimeIsSetFourDaysAhead() throws Exception {
        Operator operator = start(CLERK + "rate-groups:\n  hourly: {rate: 1 h, members: [clerk.tick]}\n");
        operator.await("the first tick", () -> operator.number("clerk.Ticks") == 1);
        assertThat(operator.command(
                        "clock.Set_Time", Instant.now().plus(Duration.ofDays(4)).toString()))
                .isEqualTo(CommandOutcome.SUCCESS);
        QueueView housekeeping = operator.instance("housekeeping").queue();
        long cycles = housekeeping.delivered();
        operator.await("two more checks by the watchdog", () -> housekeeping.delivered() > cycles + 2);
        assertThat(operator.number("clerk.Ticks")).isEqualTo(1);
        assertThat(operator.events()).noneMatch(line -> line.startsWith("watchdog.") || line.startsWith("hourly."));
    }

    private static double zeroIfNone(double count) {
        return Double.isNaN(count) ? 0 : count;
    }
}
