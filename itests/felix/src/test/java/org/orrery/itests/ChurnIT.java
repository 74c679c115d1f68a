package org.orrery.itests;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumSet;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.Test;
import org.orrery.component.QueueView;
import org.orrery.connector.CommandOutcome;
import org.orrery.connector.CommandSink;
import org.orrery.connector.TelemetryReader;
import org.orrery.packed.Bytes;
import org.osgi.framework.Bundle;

/** Bundles that stop and start under a running system. */
public class ChurnIT extends OnFelix {
    private static final String COMPONENTS = "org.orrery.test.components";
    private static final String ASSEMBLY = """
            instances:
              clerk: {type: Clerk}
              laggard: {type: Laggard}
            rate-groups:
              fast: {rate: 500 Hz, members: [clerk.tick, laggard.tick]}
            """;

    @Test
    public void answersCommandsForAStoppedTargetAndRoutesThemAgainWhenItStarts() throws Exception {
        Operator operator = start(ASSEMBLY);
        bundleNamed(COMPONENTS).stop();
        assertThat(operator.instance("clerk").isRunning()).isFalse();
        assertThat(operator.input("clerk", "commands", CommandSink.class)).isEmpty();
        assertThat(operator.command("clerk.Noop")).isEqualTo(CommandOutcome.DROPPED);
        operator.awaitEvent("reporter.Service_Missing", "clerk.commands");

        bundleNamed(COMPONENTS).start();
        assertThat(operator.command("clerk.Noop")).isEqualTo(CommandOutcome.SUCCESS);
        operator.awaitEvent("reporter.Service_Bound", "clerk.commands");
        assertThat(operator.events()).noneMatch(line -> line.contains("Registration_Id_Conflict"));
    }

    @Test
    public void answersEveryCommandWhileItsTargetStopsAndStartsTwoHundredTimes() throws Exception {
        Operator operator = start(ASSEMBLY);
        AtomicBoolean done = new AtomicBoolean();
        CompletableFuture<Set<CommandOutcome>> outcomes = CompletableFuture.supplyAsync(() -> {
            Set<CommandOutcome> seen = EnumSet.noneOf(CommandOutcome.class);
            while (!done.get()) {
                seen.add(operator.command("clerk.Noop"));
                seen.add(operator.command("laggard.Release"));
            }
            return seen;
        });
        try {
            for (int round = 0; round < 200; round++) {
                bundleNamed(COMPONENTS).stop();
                bundleNamed(COMPONENTS).start();
            }
        } finally {
            done.set(true);
        }
        assertThat(outcomes.get())
                .isSubsetOf(CommandOutcome.SUCCESS, CommandOutcome.DROPPED)
                .isNotEmpty();
        assertThat(operator.command("clerk.Noop")).isEqualTo(CommandOutcome.SUCCESS);
        assertThat(operator.view().instances()).allMatch(instance -> instance.faults() == 0);
    }

    @Test
    public void answersACommandThatEndsWhileTheRouterIsAway() throws Exception {
        Operator operator = start(ASSEMBLY);
        CompletableFuture<CommandOutcome> held = operator.submit("clerk.Hold");
        operator.awaitEvent("clerk.Holding");
        bundleNamed("org.orrery.command.router").stop();
        operator.input("clerk", "commands", CommandSink.class)
                .orElseThrow()
                .command(CommandSink.NO_SOURCE, operator.idOf("clerk.Release"), Bytes.of());
        operator.await("both responses", () -> operator.instance("clerk").refusedSends() >= 2);
        bundleNamed("org.orrery.command.router").start();
        assertThat(held.get()).isEqualTo(CommandOutcome.SUCCESS);
    }

    @Test
    public void bringsAnInstanceBackWhoseHandlerOutlastedTheStopOfItsBundle() throws Exception {
        Operator operator = start(ASSEMBLY);
        Semaphore release = new Semaphore(0);
        CompletableFuture<Void> inside = new CompletableFuture<>();
        TelemetryReader store =
                operator.input("store", "reader", TelemetryReader.class).orElseThrow();
        int channel = operator.view()
                .dictionary()
                .channels()
                .byName("logger.Dropped")
                .orElseThrow()
                .id();
        new Thread(() -> store.read(channel, (time, id, value) -> {
                    inside.complete(null);
                    release.acquireUninterruptibly();
                }))
                .start();
        inside.get();
        bundleNamed("org.orrery.telemetry.store").stop();
        bundleNamed("org.orrery.telemetry.store").start();
        assertThat(operator.instance("store").isRunning()).isFalse();
        release.release();
        operator.awaitEvent("reporter.Stalled", "store");
        operator.await(
                "the store to be back",
                () -> operator.system().missing().isEmpty()
                        && operator.instance("store").isRunning());
    }

    @Test
    public void survivesTheRestartOfEveryBundleOfTheDemo() throws Exception {
        Operator operator = startDemo();
        QueueView cycles = operator.instance("control").queue();
        for (Bundle bundle : context.getBundles()) {
            if (bundle.getLocation().startsWith("orrery:")
                    || "org.orrery.connectors".equals(bundle.getSymbolicName())) {
                bundle.stop();
                bundle.start();
                assertThat(operator.system().missing())
                        .as(bundle.getSymbolicName())
                        .isEmpty();
                operator.await(
                        "commands after " + bundle,
                        () -> operator.command("thermostat.Set_Point", "30") == CommandOutcome.SUCCESS);
                long before = cycles.delivered();
                operator.await("a tick after " + bundle, () -> cycles.delivered() > before);
            }
        }
    }
}
