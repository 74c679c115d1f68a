package org.orrery.itests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.orrery.itests.workshop.Specimens.COUNTER;

import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import org.junit.Test;
import org.orrery.connector.CommandOutcome;
import org.orrery.connector.Tick;
import org.orrery.itests.workshop.Draft;
import org.orrery.itests.workshop.Probe;
import org.orrery.launch.UpdateReport;
import org.orrery.packed.Bytes;

/** Versions that differ in their commands, events, channels, connectors and threads. */
public class SwapShapeIT extends WithUpdates {
    private static final String CHAIN = """
            instances:
              counter: {type: Counter}
              follower: {type: Counter}
            connections: [counter.next -> follower.tick]
            """;

    /** Has one more of each, and declares them ahead of the rest. */
    private static final Draft RICHER =
            COUNTER.version(2).replacing("interface Outputs {", """
                    interface Outputs {
                        @Event(severity = ACTIVITY_HI, format = "Cleared {}") void cleared(long was);
                        @Telemetry void lastCleared(long was);
                    """).replacing("@SetUp", """
                    @Command(kind = ASYNC)
                    void clear() { out.cleared(total); out.lastCleared(total); total = 0; }

                    @Input(type = Tick.class, kind = GUARDED)
                    void spare(long time, int count) { total += count; }

                    @SetUp
                    """);

    private static final Draft WITHOUT_ADD =
            COUNTER.version(2).replacing("@Command(kind = ASYNC) void add", "void add");
    private static final Draft WITHOUT_COMMANDS =
            WITHOUT_ADD.replacing("@Command(kind = ASYNC) void report", "void report");
    private static final Draft WITHOUT_TICK =
            COUNTER.version(2).replacing("@Input(type = Tick.class, kind = ASYNC)", "");
    private static final Draft GUARDED_TICK =
            COUNTER.version(2).replacing("Tick.class, kind = ASYNC", "Tick.class, kind = GUARDED");
    private static final Draft PASSIVE = GUARDED_TICK
            .replacing("@Active(queueDepth = 16384)", "@Passive")
            .replacing("ASYNC) void add", "GUARDED) void add")
            .replacing("ASYNC) void report", "GUARDED) void report");

    @Test
    public void addsACommandAnEventAChannelAndAnInputWithoutMovingAnId() throws Exception {
        run(CHAIN, COUNTER);
        Map<String, Integer> before = ids();
        UpdateReport report = swap(RICHER);
        assertThat(String.join("\n", report.changes())).contains("Clear", "Cleared", "Last_Cleared", "spare");
        assertThat(ids()).containsAllEntriesOf(before);

        operator.order("follower.Add", "5");
        tick("follower", "spare", 2);
        operator.order("follower.Clear");
        operator.awaitEvent("follower.Cleared: Cleared 7");
        assertThat(operator.number("follower.Last_Cleared")).isEqualTo(7);
        assertCounter("follower", 2, 0);

        Map<String, Integer> after = ids();
        updates.confirm();
        restart();
        assertThat(ids()).isEqualTo(after);
    }

    @Test
    public void removesThemWithoutMovingAnIdAndAnswersTheCommandWithIdError() throws Exception {
        run(CHAIN, RICHER);
        Map<String, Integer> before = ids();
        int clear = operator.idOf("counter.Clear");
        swap(COUNTER);
        assertNoIdMoved(before);
        assertThat(ids())
                .doesNotContainKeys("command counter.Clear", "event counter.Cleared", "channel counter.Last_Cleared");
        assertThat(operator.input("counter", "spare", Tick.class)).isEmpty();
        assertThat(operator.command(clear, Bytes.of())).isEqualTo(CommandOutcome.ID_ERROR);
        operator.order("counter.Add", "5");
        assertCounter("counter", 1, 5);

        updates.rollBack();
        assertThat(ids()).isEqualTo(before);
        operator.order("counter.Clear");
        assertCounter("counter", 2, 0);
    }

    @Test
    public void answersIdErrorForAComponentsLastCommandAndRoutesItsFirst() throws Exception {
        run(CHAIN, COUNTER);
        Map<String, Integer> before = ids();
        int report = operator.idOf("counter.Report");
        operator.order("counter.Add", "5");
        swap(WITHOUT_COMMANDS);
        assertNoIdMoved(before);
        assertThat(operator.command(report, Bytes.of())).isEqualTo(CommandOutcome.ID_ERROR);
        operator.order("router.Noop");
        updates.confirm();

        swap(COUNTER.version(3));
        assertCounter("counter", 3, 5);
        assertThat(operator.events()).noneMatch(line -> line.contains("Conflict"));
    }

    @Test
    public void publishesAHashThatFollowsTheDictionary() throws Exception {
        run(ONE_COUNTER, COUNTER);
        operator.await("the hash", () -> !Double.isNaN(operator.number("monitor.Dictionary_Hash")));
        double first = operator.number("monitor.Dictionary_Hash");
        swap(RICHER);
        operator.await("another hash", () -> operator.number("monitor.Dictionary_Hash") != first);
        swap(COUNTER.version(3));
        operator.await("the first hash, from other code", () -> operator.number("monitor.Dictionary_Hash") == first);
    }

    @Test
    public void refusesAVersionThatLacksAWiredInput() throws Exception {
        run(CHAIN, COUNTER);
        assertRefused(WITHOUT_TICK, "follower.tick");
        assertChainWorks();
    }

    @Test
    public void refusesAVersionWhoseWiredInputHasAnotherType() throws Exception {
        run(CHAIN, COUNTER);
        assertRefused(
                WITHOUT_TICK.adding("@Input(type = Pet.class, kind = ASYNC, name = \"tick\") void pet(int count) {}"),
                "follower.tick",
                "Pet");
        assertChainWorks();
    }

    @Test
    public void takesAVersionWithANewRequiredOutputOnlyTogetherWithItsWire() throws Exception {
        run(ONE_COUNTER, COUNTER);
        Draft needy = COUNTER.version(2)
                .addingOutputs("@Output TimeSource watch();")
                .replacing("at(\"added\", VERSION);", "out.watch().now();");
        assertRefused(needy, "counter.watch");
        updates.make(rewritten(ONE_COUNTER + "connections: [counter.watch -> clock.time]\n")
                .withJar(needy.jar()));
        operator.order("counter.Add", "5");
        assertCounter("counter", 2, 5);
    }

    @Test
    public void refusesToRemoveAnInputForWhichAMessageWaits() throws Exception {
        Draft queued = COUNTER.replacing("@Active", "@Queued")
                .replacing("ASYNC) void report", "GUARDED) void report")
                .replacing("Settings settings;", "Settings settings; private final Context context;")
                .replacing("this.out = out;", "this.out = out; this.context = context;")
                .adding("@Command(kind = SYNC) void drain() { context.dispatchAll(); }");
        Draft next = queued.version(2).replacing("@Input(type = Tick.class, kind = ASYNC)", "");
        Queue<Integer> ticks = Probe.record("counter.tick", Integer.class);
        run(ONE_COUNTER, queued);
        tick("counter", "tick", 42);
        assertRefused(next, "counter.tick", "wait");

        CompletableFuture<CommandOutcome> waiting = operator.submit("counter.Add", "5");
        operator.await(
                "the command to wait",
                () -> operator.instance("counter").queue().waiting() == 2);
        assertRefused(queued.replacing("void add(int amount)", "void add(float amount)"), "counter.Add", "wait");

        operator.order("counter.Drain");
        assertThat(ticks).containsExactly(42);
        assertThat(waiting.get()).isEqualTo(CommandOutcome.SUCCESS);
        swap(next);
        assertCounter("counter", 2, 5);
    }

    @Test
    public void keepsTheOrderOfTicksWhenTheirInputChangesItsKind() throws Exception {
        TickTrail ticks = new TickTrail("counter");
        run(TICKED_COUNTER, COUNTER);
        for (int round = 0; round < 10; round++) {
            swap(GUARDED_TICK);
            assertTickedOn("orrery-fast", ticks);
            swap(COUNTER);
            assertTickedOn("orrery-counter", ticks);
        }
    }

    @Test
    public void givesAPassiveComponentAThreadAndTakesItAway() throws Exception {
        TickTrail ticks = new TickTrail("counter");
        run(TICKED_COUNTER, PASSIVE);
        Map<String, Integer> before = ids();
        try (CommandStream commands = new CommandStream(operator, "counter")) {
            for (int round = 0; round < 5; round++) {
                swap(COUNTER);
                assertTickedOn("orrery-counter", ticks);
                assertThat(ids()).containsAllEntriesOf(before);
                updates.rollBack();
                assertTickedOn("orrery-fast", ticks);
            }
            assertCounter("counter", 2, commands.assertAllAnswered());
        }
        assertThat(ids()).isEqualTo(before);
        assertThat(operator.instance("counter").queue().capacity()).isZero();
        operator.await(
                "its thread to end", () -> !Footprint.of(context).threads().contains("orrery-counter"));
    }

    private void assertTickedOn(String thread, TickTrail ticks) throws Exception {
        CompletableFuture<String> next = new CompletableFuture<>();
        ticks.assertGoesOn(operator);
        Probe.on("counter.tick", count -> next.complete(Thread.currentThread().getName()));
        assertThat(resultOf(next)).isEqualTo(thread);
    }

    private void assertChainWorks() {
        Queue<Integer> ticks = Probe.record("follower.tick", Integer.class);
        tick("counter", "tick", 42);
        operator.await("the tick", () -> ticks.contains(42));
    }
}
