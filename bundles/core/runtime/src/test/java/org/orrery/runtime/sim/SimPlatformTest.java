package org.orrery.runtime.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.orrery.runtime.gate.Mutex;
import org.orrery.runtime.platform.Duty;
import org.orrery.runtime.platform.SteppedPlatform;

@Timeout(120)
class SimPlatformTest {
    private static final long MILLI = 1_000_000;
    private static final long SECOND = 1_000 * MILLI;

    private final SimPlatform sim = platform(1);
    private final List<String> story = new CopyOnWriteArrayList<>();

    @AfterEach
    void close() {
        sim.close();
    }

    @Test
    void goesFromOneDeadlineToTheNextOnOneThread() {
        Set<Thread> threads = ConcurrentHashMap.newKeySet();
        every(sim, 3_600 * SECOND, () -> {
            story.add("at " + sim.nanoTime() / SECOND);
            threads.add(Thread.currentThread());
        });
        every(sim, SECOND, () -> threads.add(Thread.currentThread()));

        sim.advance(7_200 * SECOND);

        assertThat(story).containsExactly("at 0", "at 3600", "at 7200");
        assertThat(threads).hasSize(1);
    }

    @Test
    void finishesAnInstantHoweverManyStepsItHas() {
        for (int i = 0; i < 1_000; i++) {
            sim.spawn("one", () -> story.add("ran"));
        }

        sim.advance(0);

        assertThat(story).hasSize(1_000);
        assertThat(sim.nanoTime()).isZero();
    }

    @Test
    void givesTheSameOrderForOneSeedAndOthersForOthers() {
        List<List<String>> orders = LongStream.range(0, 10)
                .mapToObj(seed -> contend(seed, platform -> platform.advance(SECOND)))
                .toList();

        assertThat(orders).doesNotHaveDuplicates();
        assertThat(contend(3, platform -> platform.advance(SECOND))).isEqualTo(orders.get(3));
    }

    @Test
    void leavesARunAsItIsForObserversAndHoweverItIsCutUp() {
        List<String> watched = contend(3, platform -> {
            platform.observer("eye", () -> false).start();
            for (int i = 0; i < 1_000; i++) {
                platform.advance(MILLI);
            }
        });

        assertThat(watched).isEqualTo(contend(3, platform -> platform.advance(SECOND)));
    }

    @Test
    void runsOthersWhileOneIsSlowAndCountsItsCpuTime() {
        sim.spawn("slow", () -> {
            sim.spend(250 * MILLI);
            story.add("slow used " + sim.cpuNanos() / MILLI);
        });
        every(sim, 100 * MILLI, () -> story.add("quick at " + sim.nanoTime() / MILLI));

        sim.advance(300 * MILLI);

        assertThat(story)
                .containsExactly("quick at 0", "quick at 100", "quick at 200", "slow used 250", "quick at 300");
    }

    @Test
    void letsTimePassWhileAnOutsiderWaitsForALock() {
        Mutex mutex = new Mutex(sim.waiting());
        sim.spawn("holder", () -> {
            mutex.lock();
            sim.spend(5 * SECOND);
            mutex.unlock();
        });
        sim.advance(0);

        assertThat(mutex.tryLock(SECOND)).isFalse();
        assertThat(sim.nanoTime()).isEqualTo(SECOND);
        mutex.lock();
        assertThat(sim.nanoTime()).isEqualTo(5 * SECOND);
    }

    @Test
    void leavesATaskRunningThatOutlastsItsLimit() {
        Runnable task = () -> {
            sim.spend(3 * SECOND);
            story.add("done");
        };

        assertThat(sim.runWithin("slow", task, SECOND)).isFalse();
        assertThat(sim.await(() -> !story.isEmpty(), 10 * SECOND)).isTrue();
        assertThat(sim.nanoTime()).isEqualTo(3 * SECOND);
    }

    @Test
    void movesTheClockOfASystemThatNeverRests() {
        every(sim, 0, () -> {});
        every(sim, MILLI, () -> story.add("tick"));

        sim.advance(10 * MILLI);

        assertThat(story).hasSizeGreaterThanOrEqualTo(10);
    }

    @Test
    void doesWhatIsDueWhileItIsPausedAndKeepsTheClock() throws InterruptedException {
        every(sim, MILLI, () -> story.add("tick"));
        sim.advance(MILLI);
        sim.setPace(0);
        CountDownLatch done = new CountDownLatch(1);

        sim.spawn("command", done::countDown);
        done.await();
        assertThat(sim.nanoTime()).isEqualTo(MILLI);
        sim.advance(2 * MILLI);

        assertThat(story).hasSize(4);
        assertThat(sim.nanoTime()).isEqualTo(3 * MILLI);
    }

    @Test
    void runsByItselfOnceItHasAPace() throws InterruptedException {
        CountDownLatch ticks = new CountDownLatch(5);
        every(sim, SECOND, ticks::countDown);

        sim.setPace(1_000);

        ticks.await();
        assertThat(sim.nanoTime()).isGreaterThanOrEqualTo(4 * SECOND);
    }

    @Test
    void namesAStepThatWaitsBehindItsBack() {
        Semaphore never = new Semaphore(0);
        try (SimPlatform impatient = new SimPlatform(1, 0, new SteppedPlatform(), false, Duration.ofMillis(200))) {
            impatient.spawn("sleeper", never::acquireUninterruptibly);

            assertThatThrownBy(() -> impatient.advance(SECOND)).hasMessageContaining("stuck in a step of sleeper");
            assertThat(impatient.await(() -> false, SECOND)).isFalse();
        } finally {
            never.release();
        }
    }

    @Test
    void endsAtACheckThatFails() {
        every(sim, SECOND, () -> story.add("tick"));
        sim.afterEachStep(() -> assertThat(story).hasSizeLessThan(3));

        assertThatThrownBy(() -> sim.advance(10 * SECOND)).hasCauseInstanceOf(AssertionError.class);
        assertThat(story).hasSize(3);
    }

    @Test
    void unwindsBlockedStepsAndEndsItsThreadsAtTheClose() {
        List<Thread> threads = new CopyOnWriteArrayList<>();
        AtomicBoolean wentOn = new AtomicBoolean();
        for (int i = 0; i < 3; i++) {
            sim.spawn("blocked", () -> {
                threads.add(Thread.currentThread());
                sim.spend(SECOND);
                wentOn.set(true);
            });
        }
        sim.advance(0);

        sim.close();

        assertThat(threads).hasSize(3).noneMatch(Thread::isAlive);
        assertThat(wentOn).isFalse();
    }

    private static SimPlatform platform(long seed) {
        return new SimPlatform(seed, 0, new SteppedPlatform(), false);
    }

    /** The order in which four workers, all due at the same times, get a lock that each holds for a while. */
    private static List<String> contend(long seed, Consumer<SimPlatform> drive) {
        List<String> order = new ArrayList<>();
        try (SimPlatform platform = platform(seed)) {
            Mutex mutex = new Mutex(platform.waiting());
            for (String name : List.of("a", "b", "c", "d")) {
                every(platform, 100 * MILLI, () -> {
                    mutex.lock();
                    order.add(name + platform.nanoTime());
                    platform.spend(MILLI);
                    mutex.unlock();
                });
            }
            drive.accept(platform);
        }
        return order;
    }

    private static void every(SimPlatform platform, long periodNanos, Runnable task) {
        platform.worker("periodic", new Duty() {
                    private long next = platform.nanoTime();

                    @Override
                    public boolean step() {
                        next += periodNanos;
                        task.run();
                        return true;
                    }

                    @Override
                    public long idleNanos() {
                        return next - platform.nanoTime();
                    }
                })
                .start();
    }
}
