package org.orrery.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.orrery.author.Mistakes;
import org.orrery.component.Active;
import org.orrery.component.Command;
import org.orrery.component.Context;
import org.orrery.component.Input;
import org.orrery.component.Kind;
import org.orrery.component.OnAlarm;
import org.orrery.component.OnDrop;
import org.orrery.component.Outlet;
import org.orrery.component.Output;
import org.orrery.component.Passive;
import org.orrery.component.QueueView;
import org.orrery.component.Refusal;
import org.orrery.component.SetUp;
import org.orrery.component.TearDown;
import org.orrery.connector.CommandSink;
import org.orrery.connector.ResponseSink;
import org.orrery.packed.Bytes;
import org.orrery.runtime.platform.LivePlatform;

/** The life of instances on real threads. */
@Timeout(120)
class ThreadsTest {
    private static final List<String> STORY = new CopyOnWriteArrayList<>();

    @Active(queueDepth = 4)
    static final class Worker {
        interface Outputs {
            @Output(optional = true)
            Outlet<Note> next();
        }

        final Outputs out;
        final Context context;
        transient volatile IntConsumer handler = number -> {};
        transient volatile Runnable atSetUp = () -> {};
        transient volatile Runnable atTearDown = () -> {};
        final transient List<Integer> drops = new CopyOnWriteArrayList<>();
        int total;

        Worker(Outputs out, Context context) {
            this.out = out;
            this.context = context;
        }

        @SetUp
        void setUp() {
            atSetUp.run();
        }

        @Input(type = Note.class, kind = Kind.ASYNC)
        void work(int number) {
            handler.accept(number);
            total++;
        }

        @OnDrop("work")
        void dropped(int number) {
            drops.add(number);
        }

        @Input(type = Question.class, kind = Kind.GUARDED)
        int add(int number) {
            total += number;
            return total;
        }

        @Command(kind = Kind.ASYNC)
        void ping() {}

        @OnAlarm
        void ring() {
            STORY.add("alarm on " + Thread.currentThread().getName());
        }

        @TearDown
        void tearDown() {
            atTearDown.run();
            STORY.add("worker torn down after " + total);
        }
    }

    @Passive
    static final class Feeder {
        interface Outputs {
            @Output
            Outlet<Note> feed();
        }

        final Outlet<Note> feed;

        Feeder(Outputs out) {
            feed = out.feed();
        }

        @TearDown
        void tearDown() {
            STORY.add("feeder torn down");
            feed.get().note(0);
        }
    }

    @TempDir
    Path state;

    private LivePlatform platform;
    private Rig rig;
    private Worker worker;
    private Outlet<Note> feed;

    @BeforeEach
    void assemble() {
        STORY.clear();
        platform = new LivePlatform(state, System.out, Duration.ofSeconds(3));
        rig = new Rig(platform, Worker.class, Feeder.class).connect("feeder.feed", "worker.work");
        worker = rig.component(Worker.class);
        feed = rig.component(Feeder.class).feed;
    }

    @AfterEach
    void stop() {
        rig.close();
        platform.close();
        assertThat(Thread.getAllStackTraces().keySet())
                .noneMatch(thread -> thread.getName().equals("orrery-worker"));
    }

    @Test
    void letsAsyncAndGuardedHandlersSharePlainFields() throws Exception {
        rig.start();
        Question add = rig.input("worker.add", Question.class);
        CompletableFuture<?> guarded =
                CompletableFuture.runAsync(() -> IntStream.range(0, 50_000).forEach(i -> add.ask(1)));
        IntStream.range(0, 20_000).forEach(feed.waiting()::note);
        guarded.get();
        rig.awaitIdle();
        assertThat(add.ask(0)).isEqualTo(70_000);
        assertThat(rig.instance("worker").queue().refused()).isZero();
    }

    @Test
    void keepsItsThreadWhenAHandlerThrowsAndWritesTheTrace() {
        worker.handler = number -> {
            Thread.currentThread().interrupt();
            if (number == 0) {
                throw new StackOverflowError("deep");
            }
        };
        rig.start();
        feed.get().note(0);
        feed.get().note(1);
        rig.awaitIdle();
        assertThat(worker.total).isEqualTo(1);
        assertThat(rig.incidents).singleElement().asString().contains("worker.work #1 StackOverflowError: deep");
        assertThat(state.resolve(Incidents.TRACE_FILE))
                .content()
                .contains("worker.work", "at org.orrery.runtime.ThreadsTest");
    }

    @Test
    void handlesNoMessageBeforeSetUpAndRingsNoAlarmBeforeTheyStart() {
        worker.atSetUp = () -> {
            STORY.add("set up");
            worker.context.setAlarm(worker.context.nanoTime());
        };
        worker.handler = number -> STORY.add("message");
        feed.get().note(0);
        rig.engine.setUp();
        rig.awaitIdle();
        assertThat(STORY).containsExactly("set up", "message");
        rig.engine.startAlarms();
        await().until(() -> STORY.contains("alarm on orrery-worker"));
    }

    @Test
    void makesRoomInItsOwnQueueForWhatItsSetUpWaitsToSend() {
        rig.connect("worker.next", "worker.work");
        List<Integer> seen = new CopyOnWriteArrayList<>();
        worker.handler = seen::add;
        worker.atSetUp = () -> IntStream.range(0, 500).forEach(worker.out.next().waiting()::note);
        rig.start().awaitIdle();
        assertThat(seen).isEqualTo(IntStream.range(0, 500).boxed().toList());
    }

    @Test
    void refusesRatherThanWaitsForItself() {
        rig.connect("worker.next", "worker.work");
        worker.handler = number -> IntStream.range(0, number)
                .forEach(i -> worker.out.next().waiting().note(0));
        rig.start();
        feed.get().note(500);
        rig.awaitIdle();
        QueueView queue = rig.instance("worker").queue();
        assertThat(queue.refused()).isPositive();
        assertThat(queue.delivered() + queue.refused()).isEqualTo(501);
    }

    @Test
    void namesASetUpThatThrowsAndDoesNotTearItDown() {
        worker.atSetUp = Mistakes::overfill;
        assertThat(rig.engine.setUp())
                .singleElement()
                .asString()
                .startsWith("worker could not be set up: PackingException");
        rig.close();
        assertThat(STORY).containsExactly("feeder torn down");
    }

    @Test
    void neverWaitsOnAQueueThatItsOwnThreadHasServed() throws Exception {
        try (Rig queued = new Rig(
                        new LivePlatform(state, System.out, Duration.ofHours(1)),
                        ConnectorTest.Receiver.class,
                        Feeder.class)
                .connect("feeder.feed", "receiver.queued")
                .start()) {
            Instance receiver = queued.instance("receiver");
            receiver.dispatch(1);
            CompletableFuture.runAsync(() -> receiver.dispatch(1)).get();
            IntStream.range(0, 3).forEach(queued.component(Feeder.class).feed.waiting()::note);
            assertThat(receiver.queue().refused()).isEqualTo(1);
        }
    }

    @Test
    void tearsDownInReverseAndHandlesLastWords() {
        rig.start().close();
        assertThat(STORY).containsExactly("feeder torn down", "worker torn down after 1");
    }

    @Test
    void showsTheDropHandlerWhatWaitsBehindAHandlerThatDoesNotReturn() throws InterruptedException {
        Semaphore inside = new Semaphore(0);
        Semaphore leave = new Semaphore(0);
        worker.handler = number -> {
            inside.release();
            leave.acquireUninterruptibly();
        };
        rig.start();
        feed.get().note(0);
        inside.acquire();
        feed.get().note(7);

        assertThat(rig.instance("worker").detach(1_000_000)).isPresent();
        leave.release();

        assertThat(worker.drops).containsExactly(7);
    }

    @Test
    void namesAHandlerThatDoesNotReturnAndAnswersTheCommandsBehindIt() throws InterruptedException {
        Semaphore inside = new Semaphore(0);
        Semaphore leave = new Semaphore(0);
        worker.handler = number -> {
            inside.release();
            leave.acquireUninterruptibly();
        };
        rig.start();
        feed.get().note(0);
        inside.acquire();
        rig.input("worker.commands", CommandSink.class).command(1, Rig.ID_BASE, Bytes.of());
        assertThat(rig.instance("worker").detach(1_000_000))
                .contains("worker did not stop: one of its handlers has not returned");
        assertThat(rig.responses).containsExactly("1 0 0x100 DROPPED");
        assertThatThrownBy(() -> rig.instance("worker").attachLate(Rig.glue(Worker.class), () -> {}))
                .hasMessageContaining("still running");
        leave.release();
        assertThat(rig.instance("worker").detach(Rig.PATIENCE_NANOS)).isEmpty();
        assertThat(STORY).containsExactly("worker torn down after 1");
    }

    @Test
    void namesATearDownThatDoesNotReturn() {
        Semaphore leave = new Semaphore(0);
        worker.atTearDown = leave::acquireUninterruptibly;
        rig.start();
        assertThat(rig.engine.stop(60_000_000)).contains("worker did not stop: its tear-down has not returned");
        leave.release();
        await().until(() -> STORY.stream().anyMatch(line -> line.startsWith("worker torn down")));
    }

    @Test
    void answersOrRefusesEveryCommandWhileTheCodeComesAndGoes() throws Exception {
        AtomicLong answered = new AtomicLong();
        rig.output("worker.responses")
                .bind((ResponseSink) (source, registration, id, status) -> answered.incrementAndGet());
        rig.start();
        CommandSink commands = rig.input("worker.commands", CommandSink.class);
        AtomicBoolean done = new AtomicBoolean();
        CompletableFuture<Long> accepted = CompletableFuture.supplyAsync(() -> {
            long count = 0;
            while (!done.get()) {
                try {
                    commands.command(1, Rig.ID_BASE, Bytes.of());
                    count++;
                } catch (Refusal refused) {
                    Thread.yield();
                }
            }
            return count;
        });
        try {
            for (int round = 0; round < 200; round++) {
                assertThat(rig.instance("worker").detach(Rig.PATIENCE_NANOS)).isEmpty();
                rig.instance("worker").attachLate(Rig.glue(Worker.class), () -> {});
            }
        } finally {
            done.set(true);
        }
        long total = accepted.get();
        rig.awaitIdle();
        assertThat(answered).hasValue(total);
        assertThat(rig.incidents).isEmpty();
    }
}
