package org.orrery.itests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.orrery.itests.workshop.Specimens.COUNTER;
import static org.orrery.itests.workshop.Specimens.FOREMAN;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.Test;
import org.orrery.component.QueueView;
import org.orrery.component.Rate;
import org.orrery.connector.CommandOutcome;
import org.orrery.itests.workshop.Hold;
import org.orrery.itests.workshop.Probe;
import org.orrery.launch.Update;
import org.orrery.launch.UpdateReport;
import org.orrery.packed.Bytes;

/** Changes to the assembly of a running system. */
public class ApplyIT extends WithUpdates {
    private static final String PAIR = """
            instances:
              counter: {type: Counter}
              other: {type: Counter}
            rate-groups:
              fast: {rate: 1 kHz, members: [counter.tick], queue-size: 4000000, watchdog: false}
            """;

    @Test
    public void addsAndRemovesAnInstanceUnderLoad() throws Exception {
        TickTrail ticks = new TickTrail("counter");
        Queue<Integer> setUp = Probe.record("other.setUp", Integer.class);
        Queue<Long> tornDown = Probe.record("other.tearDown", Long.class);
        run(TICKED_COUNTER, COUNTER);
        Map<String, Integer> before = ids();
        Footprint footprint = footprint();
        try (CommandStream commands = new CommandStream(operator, "counter")) {
            for (int round = 1; round <= 10; round++) {
                assertThat(apply(PAIR).onTrial()).isFalse();
                assertThat(ids()).containsAllEntriesOf(before);
                operator.order("other.Add", "3");
                assertCounter("other", 1, 3);
                int report = operator.idOf("other.Report");

                apply(TICKED_COUNTER);
                assertThat(operator.command(report, Bytes.of())).isEqualTo(CommandOutcome.ID_ERROR);
                assertThat(setUp).hasSize(round);
                assertThat(tornDown).hasSize(round);
            }
            assertCounter("counter", 1, commands.assertAllAnswered());
        }
        assertThat(ids()).isEqualTo(before);
        operator.awaitEvent("reporter.Applied");
        ticks.assertGoesOn(operator);
        footprint.awaitReturn(operator);
    }

    @Test
    public void installsTheBundleOfANewInstanceAndRemovesItWithTheLast() throws Exception {
        run(ONE_COUNTER, COUNTER);
        Footprint footprint = footprint();
        apply(ONE_COUNTER + "  foreman: {type: Foreman}\n  plant: {type: HeatedPlate}\n", FOREMAN);
        Queue<Integer> rings = Probe.record("foreman.ring", Integer.class);
        operator.order("foreman.Wind");
        operator.await("its alarm", () -> !rings.isEmpty());
        assertThat(running(FOREMAN).instances()).containsExactly("foreman");
        apply(ONE_COUNTER);
        footprint.awaitReturn(operator);
    }

    @Test
    public void answersTheCommandsThatWaitForAnInstanceThatIsRemoved() throws Exception {
        run(PAIR, COUNTER);
        int report = operator.idOf("other.Report");
        AtomicBoolean done = new AtomicBoolean();
        Future<Set<CommandOutcome>> outcomes = meanwhile(() -> {
            Set<CommandOutcome> seen = new HashSet<>();
            while (!done.get()) {
                seen.add(operator.command(report, Bytes.of()));
            }
            return seen;
        });
        try {
            for (int round = 0; round < 10; round++) {
                apply(TICKED_COUNTER);
                apply(PAIR);
            }
        } finally {
            done.set(true);
        }
        assertThat(resultOf(outcomes))
                .isNotEmpty()
                .isSubsetOf(CommandOutcome.SUCCESS, CommandOutcome.DROPPED, CommandOutcome.ID_ERROR);
    }

    @Test
    public void rewiresAnOutputBetweenTwoTicks() throws Exception {
        String wiredTo = PAIR.replace("  other:", "  third: {type: Counter}\n  other:")
                + "connections: [counter.next -> %s.tickAtOnce]\n";
        Queue<Integer> ticks = new LinkedBlockingQueue<>();
        Queue<Integer> toThird = Probe.record("third.tick", Integer.class);
        Probe.on("other.tick", count -> ticks.add((Integer) count));
        Probe.on("third.tick", count -> ticks.add((Integer) count));
        run(wiredTo.formatted("other"), COUNTER);
        Loaders renewed = new Loaders("counter");
        for (int round = 0; round < 5; round++) {
            assertThat(apply(wiredTo.formatted("third")).paused()).contains("counter");
            toThird.clear();
            operator.await("a tick on the new wire", () -> !toThird.isEmpty());
            apply(wiredTo.formatted("other"));
            toThird.clear();
            int before = ticks.size();
            operator.await("ticks on the old wire", () -> ticks.size() > before + 10);
            assertThat(toThird).isEmpty();
        }
        stop();
        assertThat(List.copyOf(ticks))
                .isEqualTo(IntStream.range(0, ticks.size()).boxed().toList());
        assertThat(renewed.seen()).isZero();
    }

    @Test
    public void changesASettingAndKeepsTheState() throws Exception {
        TickTrail ticks = new TickTrail("counter");
        run(TICKED_COUNTER, COUNTER);
        operator.order("counter.Add", "5");
        UpdateReport report = apply(TICKED_COUNTER.replace("Counter}", "Counter, config: {scale: 10}}"));
        assertThat(String.join("\n", report.changes())).contains("counter", "scale");
        operator.order("counter.Add", "5");
        assertCounter("counter", 1, 55);
        updates.make(Update.apply(file("test.yaml")).withOverrides(List.of("counter.scale=100")));
        operator.order("counter.Add", "5");
        assertCounter("counter", 1, 555);
        ticks.assertGoesOn(operator);
    }

    @Test
    public void resizesAQueueUnderLoad() throws Exception {
        TickTrail ticks = new TickTrail("counter");
        run(TICKED_COUNTER, COUNTER);
        try (CommandStream commands = new CommandStream(operator, "counter")) {
            for (int bytes : List.of(2_000_000, 300_000, 1_000_000, 400_000)) {
                apply(TICKED_COUNTER.replace("Counter}", "Counter, queue-size: " + bytes + "}"));
                assertThat(operator.instance("counter").queue().capacity()).isEqualTo(bytes);
                ticks.assertGoesOn(operator);
            }
            assertCounter("counter", 1, commands.assertAllAnswered());
        }
    }

    @Test
    public void changesTheMembersOfAGroupWithoutLosingATickOfThoseThatStay() throws Exception {
        TickTrail ticks = new TickTrail("counter");
        Queue<Integer> others = Probe.record("other.tick", Integer.class);
        run(PAIR, COUNTER);
        for (String members : List.of("counter.tick, other.tickAtOnce", "other.tickAtOnce, counter.tick")) {
            apply(PAIR.replace("counter.tick", members));
            operator.await("ticks for the new member", () -> others.size() > 10);
            apply(PAIR);
            others.clear();
            ticks.assertGoesOn(operator);
            assertThat(others).isEmpty();
        }
    }

    @Test
    public void changesARate() throws Exception {
        String at = TICKED_COUNTER.replace("1 kHz", "%s");
        Queue<Integer> ticks = Probe.record("counter.tick", Integer.class);
        run(at.formatted("7 s"), COUNTER);
        for (String rate : List.of("1 kHz", "500 Hz")) {
            apply(at.formatted(rate));
            ticks.clear();
            operator.await("more ticks than the first rate could give", () -> ticks.size() > 100);
            assertThat(List.copyOf(ticks)).isSorted().doesNotHaveDuplicates();
        }
        assertThat(operator.instance("fast-ticker").spec().settings().get("rate"))
                .isEqualTo(Rate.hertz(500));
        QueueView housekeeping = operator.instance("housekeeping").queue();
        long cycles = housekeeping.delivered();
        operator.await("the group that shares the ticker", () -> housekeeping.delivered() > cycles);
    }

    @Test
    public void appliesNothingIfAConstructorThrows() throws Exception {
        assertAppliesNothing("refuses", "it was told to refuse");
    }

    @Test
    public void appliesNothingIfASetUpThrows() throws Exception {
        assertAppliesNothing("stumbles", "it was told to stumble");
    }

    @Test
    public void refusesAFaultyAssemblyWithItsLine() throws Exception {
        run(ONE_COUNTER, COUNTER);
        assertRefused(rewritten(ONE_COUNTER + "  other: {type: Countr}\n"), "test.yaml:6", "Did you mean Counter?");
    }

    @Test
    public void doesNotPauseAnInstanceThatHasNotChanged() throws Exception {
        run(PAIR, COUNTER);
        CompletableFuture<CommandOutcome> held;
        try (Hold hold = Probe.hold("other.add")) {
            held = operator.submit("other.Add", "5");
            hold.awaitArrival();
            UpdateReport report = apply(PAIR.replace(
                    "  counter: {type: Counter}",
                    "  counter: {type: Counter, config: {scale: 2}}\n  third: {type: Counter}"));
            assertThat(report.paused()).contains("counter").doesNotContain("other");
            operator.order("third.Add", "1");
            assertThat(held).isNotDone();
        }
        assertThat(held.get()).isEqualTo(CommandOutcome.SUCCESS);
    }

    @Test
    public void pausesNothingForAnAssemblyThatHasNotChanged() throws Exception {
        run(PAIR, COUNTER);
        UpdateReport report = apply(PAIR);
        assertThat(report.changes()).isEmpty();
        assertThat(report.paused()).isEmpty();
    }

    @Test
    public void keepsEveryIdAfterARestart() throws Exception {
        run(PAIR, COUNTER);
        Map<String, Integer> before = ids();
        apply(TICKED_COUNTER.replace("  counter:", "  early: {type: Clerk}\n  earlier: {type: Counter}\n  counter:"));
        assertNoIdMoved(before);
        Map<String, Integer> applied = ids();
        restart();
        assertThat(ids()).isEqualTo(applied);
        operator.order("early.Noop");
        assertCounter("counter", 1, 0);
    }

    /** The same update also changes a setting, removes an instance and adds a sound one. */
    private void assertAppliesNothing(String fault, String cause) throws Exception {
        TickTrail ticks = new TickTrail("counter");
        Queue<Long> tornDown = Probe.record("other.tearDown", Long.class);
        Queue<Integer> soundSetUp = Probe.record("sound.setUp", Integer.class);
        Queue<Long> soundTornDown = Probe.record("sound.tearDown", Long.class);
        run(PAIR, COUNTER);
        operator.order("other.Add", "5");
        Update update = rewritten("""
                instances:
                  counter: {type: Counter, config: {scale: 10}}
                  sound: {type: Counter}
                  clerk: {type: Clerk, config: {%s: true}}
                rate-groups:
                  fast: {rate: 1 kHz, members: [counter.tick, clerk.tick], queue-size: 4000000, watchdog: false}
                """.formatted(fault));
        // The first fault opens faults.log, which stays open. So the footprint is that of a second attempt.
        assertRefused(update, "clerk", cause);
        Footprint footprint = footprint();
        try (CommandStream commands = new CommandStream(operator, "counter")) {
            assertRefused(update, "clerk", cause);
            ticks.assertGoesOn(operator);
            assertCounter("counter", 1, commands.assertAllAnswered());
        }
        assertCounter("other", 1, 5);
        assertThat(tornDown).isEmpty();
        assertThat(soundTornDown).hasSameSizeAs(soundSetUp);
        footprint.awaitReturn(operator);
    }
}
