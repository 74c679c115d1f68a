package org.orrery.itests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.orrery.itests.workshop.Specimens.COUNTER;
import static org.orrery.itests.workshop.Specimens.DIAL;
import static org.orrery.itests.workshop.Specimens.FOREMAN;
import static org.orrery.itests.workshop.Specimens.LISTENER;
import static org.orrery.itests.workshop.Specimens.METER;

import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.junit.Test;
import org.orrery.component.QueueView;
import org.orrery.connector.CommandOutcome;
import org.orrery.itests.workshop.Hold;
import org.orrery.itests.workshop.Probe;
import org.orrery.launch.Update;
import org.osgi.framework.Bundle;
import org.osgi.framework.ServiceListener;
import org.osgi.framework.SynchronousBundleListener;

/** Swaps among stuck handlers, threads, importers and listeners that fail. */
public class SwapHazardsIT extends WithUpdates {
    @Test
    public void abandonsASwapThatAStuckHandlerHoldsUpAndNamesIt() throws Exception {
        run(ONE_COUNTER, COUNTER);
        Queue<Integer> handledBy = Probe.record("counter.added", Integer.class);
        List<CompletableFuture<CommandOutcome>> commands = new ArrayList<>();
        try (Hold hold = Probe.hold("counter.add")) {
            for (int command = 0; command < 3; command++) {
                commands.add(operator.submit("counter.Add", "1"));
            }
            hold.awaitArrival();
            assertRefused(COUNTER.version(2), "counter", "handler add ");
            operator.awaitEvent("reporter.Update_Refused", "counter", "handler add ");
        }
        assertThat(commands).extracting(CompletableFuture::join).containsOnly(CommandOutcome.SUCCESS);
        assertThat(handledBy).containsExactly(1, 1, 1);

        swap(COUNTER.version(2));
        assertCounter("counter", 2, 3);
    }

    @Test
    public void namesAGuardedHandlerThatIsStuckOnItsCallersThread() throws Exception {
        TickTrail ticks = new TickTrail("counter");
        run(TICKED_COUNTER.replace("counter.tick", "counter.tickAtOnce"), COUNTER);
        try (Hold hold = Probe.hold("counter.tick")) {
            hold.awaitArrival();
            assertRefused(COUNTER.version(2), "counter", "handler tickAtOnce ", "orrery-fast");
        }
        ticks.assertGoesOn(operator);
    }

    @Test
    public void endsEachWorkerOnceAndKeepsTheAlarmRinging() throws Exception {
        Queue<Integer> dismissed = Probe.record("foreman.dismiss", Integer.class);
        Queue<Integer> ended = Probe.record("foreman.ended", Integer.class);
        Queue<Integer> rings = Probe.record("foreman.ring", Integer.class);
        Queue<Integer> ringers = Probe.record("foreman.rang", Integer.class);
        run("instances:\n  foreman: {type: Foreman}\n", FOREMAN);
        operator.order("foreman.Wind");

        swap(FOREMAN.version(2));
        operator.await("the alarm to ring in the new version", () -> ringers.contains(2));
        assertThat(workers()).containsExactly("worker-2");
        updates.rollBack();
        ringers.clear();
        operator.await("the alarm to ring in the old version", () -> ringers.contains(1));
        assertThat(workers()).containsExactly("worker-1");

        stop();
        assertThat(workers()).isEmpty();
        assertThat(dismissed).containsExactly(1, 2, 1);
        assertThat(ended).containsExactly(1, 2, 1);
        assertThat(rings)
                .containsExactlyElementsOf(
                        IntStream.range(0, rings.size()).boxed().toList());
    }

    @Test
    public void rejectsTheOutputsAndContextOfARetiredObject() throws Exception {
        Queue<Runnable> outputs = Probe.record("foreman.outputs", Runnable.class);
        Queue<Runnable> contexts = Probe.record("foreman.context", Runnable.class);
        run("instances:\n  foreman: {type: Foreman}\n", FOREMAN);
        operator.order("foreman.Wind");
        List<Runnable> kept = List.of(outputs.remove(), contexts.remove());

        swap(FOREMAN.version(2));
        kept.forEach(use -> assertThatThrownBy(use::run)
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContaining("foreman"));
        assertThat(operator.number("foreman.Version")).isEqualTo(2);
        Queue<Integer> rings = Probe.record("foreman.ring", Integer.class);
        operator.await("the alarm, which the stale context could not cancel", () -> rings.size() > 2);

        updates.rollBack();
        for (Runnable use : List.of(kept.get(0), kept.get(1), outputs.remove(), contexts.remove())) {
            assertThatThrownBy(use::run).isInstanceOf(IllegalStateException.class);
        }
        assertThat(operator.number("foreman.Version")).isEqualTo(1);
    }

    @Test
    public void refusesToSwapABundleFromWhichAnotherImportsAndNamesThatOne() throws Exception {
        run("""
                instances:
                  meter: {type: Meter}
                  dial: {type: Dial}
                connections: [dial.gauge -> meter.gauge]
                """, METER, DIAL);
        Queue<Object> bundleEvents = new ConcurrentLinkedQueue<>();
        Bundle dial = bundleNamed(DIAL.symbolicName());
        dial.getBundleContext().addBundleListener((SynchronousBundleListener) event -> {
            if (event.getBundle().equals(dial)) {
                bundleEvents.add(event.getType());
            }
        });
        operator.order("dial.Read");
        assertRefused(METER.version(2), DIAL.symbolicName());
        operator.order("dial.Read");
        assertThat(operator.number("dial.Reading")).isEqualTo(102);

        swap(DIAL);
        operator.order("dial.Read");
        assertThat(operator.number("dial.Reading"))
                .as("once the importer has been swapped")
                .isEqualTo(103);
        assertThat(bundleEvents).isEmpty();
    }

    @Test
    public void swapsABundleWithAConnectorTypeOfItsOwnThatNobodyElseImports() throws Exception {
        run("""
                instances:
                  reader: {type: Meter}
                  meter: {type: Meter}
                connections: [reader.other -> meter.gauge]
                """, METER);
        assertReads(101);
        swap(METER.version(2));
        assertReads(202);
        updates.rollBack();
        assertReads(103);
        swap(METER.version(2));
        updates.confirm();
        assertReads(204);
    }

    @Test
    public void swapsAndRollsBackWhileTheEventQueueIsFull() throws Exception {
        run(ONE_COUNTER + """
                  logger: {queue-size: 2048}
                  listener: {type: Listener}
                  clerk: {type: Clerk}
                connections: [logger.downlink -> listener.heard]
                """, COUNTER, LISTENER);
        try (Hold hold = Probe.hold("listener.event")) {
            operator.order("counter.Report");
            hold.awaitArrival();
            operator.order("clerk.Storm", "1000");
            QueueView events = operator.instance("logger").queue();
            assertThat(events.percentUsed()).isGreaterThan(95);
            assertEveryEndingWorks();
        }
    }

    @Test
    public void swapsAndRollsBackThoughEveryListenerThrows() throws Exception {
        run(ONE_COUNTER + """
                  listener: {type: Listener}
                standard: {incidents: listener.incidents}
                """, COUNTER, LISTENER);
        Queue<String> reports = Probe.record("listener.incident", String.class);
        Probe.fail("listener.incident", "deaf");
        SynchronousBundleListener bundles = event -> Probe.at("listener.incident", "a bundle");
        ServiceListener services = event -> Probe.at("listener.incident", "a service");
        context.addBundleListener(bundles);
        context.addServiceListener(services);
        try {
            assertEveryEndingWorks();
        } finally {
            context.removeBundleListener(bundles);
            context.removeServiceListener(services);
        }
        assertThat(reports).contains("SWAPPED", "ROLLED_BACK", "CONFIRMED", "a bundle", "a service");
    }

    private void assertEveryEndingWorks() throws Exception {
        int bundles = context.getBundles().length;
        operator.order("counter.Add", "5");
        resultOf(meanwhile(() -> swap(COUNTER.version(2))));
        assertCounter("counter", 2, 5);
        resultOf(meanwhile(updates::rollBack));
        assertCounter("counter", 1, 5);

        resultOf(meanwhile(() -> swap(COUNTER.version(2))));
        Probe.fail("counter.add", "a fault on trial");
        assertThat(operator.command("counter.Add", "1")).isEqualTo(CommandOutcome.FAILURE);
        operator.await("the rollback", () -> !counterIsOnTrial() && context.getBundles().length == bundles);
        assertCounter("counter", 1, 5);

        assertRefused(Update.swap(file("absent.jar")), "absent.jar");
        resultOf(meanwhile(() -> swap(COUNTER.version(3))));
        resultOf(meanwhile(updates::confirm));
        assertThat(counterIsOnTrial()).isFalse();
        assertCounter("counter", 3, 5);
    }

    private void assertReads(int value) {
        operator.order("reader.Read");
        assertThat(operator.number("reader.Reading")).isEqualTo(value);
    }

    private static List<String> workers() {
        return Thread.getAllStackTraces().keySet().stream()
                .map(Thread::getName)
                .filter(name -> name.startsWith("worker-"))
                .toList();
    }
}
