package org.orrery.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.orrery.component.Active;
import org.orrery.component.Context;
import org.orrery.component.Event;
import org.orrery.component.Input;
import org.orrery.component.Kind;
import org.orrery.component.Migrate;
import org.orrery.component.OnAlarm;
import org.orrery.component.OnResume;
import org.orrery.component.OnRetire;
import org.orrery.component.Output;
import org.orrery.component.QueueView;
import org.orrery.component.Refusal;
import org.orrery.component.SetUp;
import org.orrery.component.Severity;
import org.orrery.component.TearDown;
import org.orrery.model.InstanceSpec;
import org.orrery.runtime.platform.LivePlatform;
import org.orrery.runtime.platform.Platform;
import org.orrery.runtime.platform.SteppedPlatform;

/** One instance gets a new component object, while all that the runtime owns stays. */
@Timeout(120)
class TransitionTest {
    private final SteppedPlatform stepped = new SteppedPlatform();

    /** Notes numbers, and checks that they come in order. */
    @Active(queueDepth = 8)
    static final class Tally {
        interface Outputs {
            @Output(optional = true)
            Note echo();

            @Event(severity = Severity.ACTIVITY_LO, format = "Noted", throttle = 2)
            void noted();
        }

        final Outputs out;
        final Context context;
        final transient Journal journal = Journal.OPEN.get();
        int next;
        int outOfTurn;
        int rings;

        Tally(Outputs out, Context context) {
            this.out = out;
            this.context = context;
            journal.step("construct");
        }

        @Input(type = Note.class, kind = Kind.ASYNC)
        void note(int number) {
            outOfTurn += number == next ? 0 : 1;
            next = number + 1;
            out.noted();
            out.echo().note(number);
        }

        @Input(type = Note.class, kind = Kind.SYNC)
        void linger(int number) {
            journal.step("linger");
        }

        @Migrate("rings")
        void keepRings(int before) {
            journal.step("migrate");
            rings = before;
        }

        @OnAlarm
        void ring() {
            rings++;
        }

        @SetUp
        void setUp() {
            journal.step("set up");
        }

        @TearDown
        void tearDown() {
            journal.step("tear down");
        }

        @OnRetire
        void retire() {
            journal.step("retire");
        }

        @OnResume
        void resume() {
            journal.step("resume");
        }
    }

    /** The steps that the components take, each of which a test can make do more. */
    static final class Journal {
        static final transient AtomicReference<Journal> OPEN = new AtomicReference<>();

        final List<String> steps = new CopyOnWriteArrayList<>();
        final Map<String, Runnable> actions = new ConcurrentHashMap<>();

        void step(String name) {
            steps.add(name);
            actions.getOrDefault(name, () -> {}).run();
        }
    }

    private final Journal journal = new Journal();
    private final Semaphore release = new Semaphore(0);

    @BeforeEach
    void openJournal() {
        Journal.OPEN.set(journal);
    }

    @AfterEach
    void releaseWhateverIsHeld() {
        release.release(100);
    }

    @Test
    void retiresAndResumesInPlaceOfTearDownAndSetUp() throws Exception {
        Rig rig = new Rig(stepped, Tally.class).start();
        journal.steps.clear();

        rig.renew("tally");

        assertThat(journal.steps).containsExactly("construct", "migrate", "retire", "resume");
    }

    @Test
    void givesTheWaitingMessagesAndTheWiringToTheSuccessor() throws Exception {
        Rig rig = new Rig(stepped, Tally.class).start();
        List<Integer> echoes = new ArrayList<>();
        rig.output("tally.echo").bind((Note) echoes::add);
        Note input = rig.input("tally.note", Note.class);
        input.note(0);
        stepped.run();
        input.note(1);
        input.note(2);

        Transition.Outcome outcome = rig.renew("tally");
        stepped.run();

        assertThat(outcome.waited()).isEqualTo(2);
        assertThat(echoes).containsExactly(0, 1, 2);
        assertThat(rig.component(Tally.class).outOfTurn).isZero();
    }

    @Test
    void keepsTheAlarmAndTheThrottles() throws Exception {
        Rig rig = new Rig(stepped, Tally.class).start();
        rig.component(Tally.class).context.setAlarm(100);
        IntStream.range(0, 3).forEach(rig.input("tally.note", Note.class)::note);
        stepped.run();

        rig.renew("tally");
        rig.input("tally.note", Note.class).note(3);
        stepped.elapse(100);

        assertThat(rig.component(Tally.class).rings).isOne();
        assertThat(rig.instance("tally").throttledEvents()).isEqualTo(2);
    }

    @Test
    void rejectsTheHandlesOfTheRetiredObject() throws Exception {
        Rig rig = new Rig(stepped, Tally.class).start();
        Tally old = rig.component(Tally.class);

        rig.renew("tally");

        assertThatIllegalStateException()
                .isThrownBy(() -> old.out.echo().note(1))
                .withMessageContaining("replaced");
        assertThatIllegalStateException().isThrownBy(old.out::noted).withMessageContaining("replaced");
        assertThatIllegalStateException()
                .isThrownBy(() -> old.context.setAlarm(0))
                .withMessageContaining("replaced");
    }

    @Test
    void deliversABacklogThatIsLargerThanTheNewQueue() throws Exception {
        Rig rig = new Rig(stepped, Tally.class).start();
        Note input = rig.input("tally.note", Note.class);
        IntStream.range(0, 8).forEach(input::note);

        rig.renew("tally", spec -> withQueue(spec, 9));
        input.note(8);
        stepped.run();

        QueueView queue = rig.instance("tally").queue();
        assertThat(List.of(queue.accepted(), queue.delivered(), queue.refused()))
                .containsExactly(9L, 9L, 0L);
        assertThat(queue.capacity()).isEqualTo(9);
        assertThat(rig.component(Tally.class).outOfTurn).isZero();
    }

    @Test
    void losesNoMessageAndKeepsTheirOrderWhileTheQueueIsResizedUnderASender() throws Exception {
        try (Rig rig = new Rig(live(Duration.ofSeconds(30)), Tally.class).start()) {
            Note input = rig.input("tally.note", Note.class);
            AtomicBoolean done = new AtomicBoolean();
            CompletableFuture<Integer> sent = CompletableFuture.supplyAsync(() -> {
                int number = 0;
                while (!done.get()) {
                    try {
                        input.note(number);
                        number++;
                    } catch (Refusal full) {
                        Thread.yield();
                    }
                }
                return number;
            });

            Random random = new Random(4);
            for (int round = 0; round < 200; round++) {
                rig.renew("tally", spec -> withQueue(spec, 9 + random.nextInt(200)));
            }
            done.set(true);
            int count = sent.get();
            rig.awaitIdle();

            assertThat(rig.component(Tally.class).next).isEqualTo(count);
            assertThat(rig.component(Tally.class).outOfTurn).isZero();
            assertThat(rig.instance("tally").queue().delivered()).isEqualTo(count);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"construct", "migrate"})
    void leavesTheOldObjectInOfficeWhenAStepThrows(String step) {
        Rig rig = new Rig(stepped, Tally.class).start();
        Tally old = rig.component(Tally.class);
        journal.actions.put(step, () -> {
            throw new IllegalStateException("not today");
        });

        assertThatThrownBy(() -> rig.renew("tally")).hasMessageContainingAll("tally", "not today");
        rig.input("tally.note", Note.class).note(0);
        stepped.run();

        assertThat(old.next).isOne();
        assertThat(journal.steps).doesNotContain("retire", "resume");
    }

    @ParameterizedTest
    @ValueSource(strings = {"construct", "migrate"})
    void givesUpOnAStepThatDoesNotReturn(String step) {
        try (Rig rig = new Rig(live(Duration.ofMillis(100)), Tally.class).start()) {
            Tally old = rig.component(Tally.class);
            journal.actions.put(step, release::acquireUninterruptibly);

            assertThatThrownBy(() -> rig.renew("tally")).isInstanceOf(TransitionException.class);
            release.release();
            rig.input("tally.note", Note.class).note(0);
            rig.awaitIdle();

            assertThat(old.next).isOne();
            assertThat(journal.steps).doesNotContain("retire", "resume");
        }
    }

    @Test
    void namesTheHandlerThatKeepsAPauseFromComingAbout() {
        try (Rig rig = new Rig(live(Duration.ofMillis(500)), Tally.class).start()) {
            journal.actions.put("linger", release::acquireUninterruptibly);
            new Thread(() -> rig.input("tally.linger", Note.class).note(0), "loiterer").start();
            await().until(release::hasQueuedThreads);

            assertThatThrownBy(() -> rig.renew("tally"))
                    .hasMessageContainingAll("tally did not pause", "linger", "loiterer");
            release.release();
        }
    }

    @Test
    void holdsAFaultInResumingAgainstTheNewCodeAndOneInRetiringNot() throws Exception {
        Rig rig = new Rig(stepped, Tally.class).start();
        Runnable fault = () -> {
            throw new IllegalStateException("not today");
        };

        journal.actions.put("retire", fault);
        rig.renew("tally");
        assertThat(rig.instance("tally").firstFault()).isEmpty();

        journal.actions.put("resume", fault);
        rig.renew("tally");
        assertThat(rig.instance("tally").firstFault().orElseThrow()).contains("tally.resume threw", "not today");
        assertThat(rig.instance("tally").faults()).isEqualTo(3);
    }

    private static Platform live(Duration stall) {
        return new LivePlatform(Path.of("target"), System.out, stall);
    }

    private static InstanceSpec withQueue(InstanceSpec spec, int bytes) {
        return new InstanceSpec(
                spec.name(),
                spec.component(),
                spec.ids(),
                bytes,
                spec.inputSizes(),
                spec.outputSizes(),
                spec.settings());
    }
}
