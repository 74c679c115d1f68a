package org.orrery.runtime.gate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.orrery.runtime.platform.LivePlatform;

@Timeout(120)
class GateTest {
    private static final long LONG_NANOS = TimeUnit.SECONDS.toNanos(60);

    private final Gate.Patience patience = new LivePlatform(Path.of("."), System.out)::await;
    private final Gate gate = new Gate(Waiting.REAL);
    private final ExecutorService threads = Executors.newCachedThreadPool();

    @AfterEach
    void endThreads() {
        threads.shutdownNow();
    }

    @Test
    void turnsCallersAwayUntilItIsOpened() {
        assertThat(passes(() -> {})).isFalse();
        gate.open();
        assertThat(passes(() -> {})).isTrue();
    }

    @Test
    void holdsACallerWhileItIsPaused() throws Exception {
        gate.open();
        Pause pause = pauseOf(gate);
        assertThat(pause.begin(patience, LONG_NANOS)).isTrue();

        CompletableFuture<Boolean> passed = heldCaller();
        pause.end();

        assertThat(passed.get()).isTrue();
        assertThat(pause.held()).isOne();
    }

    @Test
    void letsACallerInsideOnePausedGateEnterAnotherOfTheSamePause() {
        Gate other = new Gate(Waiting.REAL);
        other.open();
        gate.open();
        assertThat(pauseOf(gate, other).begin(patience, LONG_NANOS)).isTrue();

        AtomicBoolean passed = new AtomicBoolean();
        other.runAsKeeper(() -> passed.set(passes(() -> {})));

        assertThat(passed).isTrue();
    }

    @Test
    void staysClosedWhenAPauseEndsAfterItsClosing() {
        gate.open();
        Pause pause = pauseOf(gate);
        pause.begin(patience, LONG_NANOS);

        gate.close(patience, LONG_NANOS);
        pause.end();

        assertThat(passes(() -> {})).isFalse();
    }

    @Test
    void turnsAHeldCallerAwayWhenItCloses() throws Exception {
        gate.open();
        pauseOf(gate).begin(patience, LONG_NANOS);
        CompletableFuture<Boolean> passed = heldCaller();
        assertThat(gate.close(patience, LONG_NANOS)).isTrue();
        assertThat(passed.get()).isFalse();
    }

    @Test
    void givesUpAPauseAndOpensAgainWhenACallerStaysInside() throws Exception {
        gate.open();
        Semaphore inside = new Semaphore(0);
        Semaphore leave = new Semaphore(0);
        Future<Boolean> stuck = threads.submit(() -> passes(() -> {
            inside.release();
            leave.acquireUninterruptibly();
        }));
        inside.acquire();
        assertThat(pauseOf(gate).begin(patience, 50_000_000)).isFalse();
        assertThat(passes(() -> {})).isTrue();
        leave.release();
        assertThat(stuck.get()).isTrue();
    }

    @Test
    void letsACallerThatIsInsideEnterAgainWhileItIsShut() {
        gate.open();
        AtomicBoolean again = new AtomicBoolean();
        passes(() -> {
            gate.close(patience, 0);
            again.set(passes(() -> {}));
        });
        assertThat(again).isTrue();
        assertThat(passes(() -> {})).isFalse();
    }

    @Test
    void isNeverPausedWithACallerInsideThoughCallersHoldLocksOnBothSides() throws Exception {
        gate.open();
        Object lock = new Object();
        AtomicInteger inside = new AtomicInteger();
        AtomicLong calls = new AtomicLong();
        AtomicBoolean done = new AtomicBoolean();
        Runnable handler = () -> {
            inside.incrementAndGet();
            synchronized (lock) {
                calls.incrementAndGet();
            }
            inside.decrementAndGet();
        };
        Runnable plain = () -> assertThat(passes(handler)).isTrue();
        Gate other = new Gate(Waiting.REAL);
        Runnable holdingTheLock = () -> other.runAsKeeper(() -> {
            synchronized (lock) {
                plain.run();
            }
        });
        List<Future<?>> callers = Stream.of(plain, plain, holdingTheLock)
                .<Future<?>>map(call -> threads.submit(() -> {
                    while (!done.get()) {
                        call.run();
                    }
                }))
                .toList();
        try {
            for (int round = 0; round < 300; round++) {
                long before = calls.get();
                assertThat(patience.await(() -> calls.get() > before, LONG_NANOS))
                        .isTrue();
                Pause pause = pauseOf(gate);
                assertThat(pause.begin(patience, LONG_NANOS)).isTrue();
                long atPause = calls.get();
                Thread.yield();
                assertThat(inside).hasValue(0);
                assertThat(calls).hasValue(atPause);
                pause.end();
            }
        } finally {
            done.set(true);
            gate.open();
        }
        for (Future<?> caller : callers) {
            caller.get();
        }
    }

    private static Pause pauseOf(Gate... gates) {
        return new Pause(List.of(gates), System::nanoTime);
    }

    private CompletableFuture<Boolean> heldCaller() {
        CompletableFuture<Boolean> passed = new CompletableFuture<>();
        Thread caller = new Thread(() -> passed.complete(passes(() -> {})));
        caller.start();
        await().until(() -> caller.getState() == Thread.State.WAITING);
        assertThat(passed).isNotDone();
        return passed;
    }

    private boolean passes(Runnable handler) {
        Strand strand = Strand.current();
        if (!gate.enter(strand)) {
            return false;
        }
        try {
            handler.run();
            return true;
        } finally {
            strand.exit();
        }
    }
}
