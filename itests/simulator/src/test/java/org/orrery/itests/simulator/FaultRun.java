package org.orrery.itests.simulator;

import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.orrery.runtime.platform.Duty;
import org.orrery.runtime.platform.Worker;

/** One seed: so many steps under its mix of faults, through as many power cuts as that brings, and then the recovery. */
final class FaultRun {
    private static final int MILLISECOND = 1_000_000;
    /** A run has lulls while it has more steps than this to go, so a short one has none. */
    private static final int STEPS_WITHOUT_LULLS = 10_000;

    private final long steps;
    private final Logbook logbook;
    private final Random draw;
    private final long mixSeed;
    private final Repertoire repertoire;

    private FaultRun(long seed, long steps, Logbook logbook) {
        this.steps = steps;
        this.logbook = logbook;
        // The first numbers of neighbouring seeds would be alike.
        draw = new Random(new SplittableRandom(seed).nextLong());
        mixSeed = draw.nextLong();
        repertoire = new Repertoire(draw);
    }

    static Result run(long seed, long steps, Consumer<String> listener) {
        Logbook logbook = new Logbook(listener);
        new FaultRun(seed, steps, logbook).run();
        return Result.of(seed, "-Dsteps=" + steps, logbook);
    }

    private void run() {
        FaultyDisk disk = new FaultyDisk(logbook);
        Repertoire.installFiles(disk);
        StorageAccount storage = new StorageAccount(disk, logbook);
        for (int boots = 0; logbook.violation().isEmpty(); boots++) {
            Boot boot = new Boot(boots, draw, disk, storage, logbook);
            if (!boot.run(() -> live(boot))) {
                return;
            }
            disk.cutPower(draw.nextBoolean());
        }
    }

    /** The launcher's thread. The operator has another, so commands and faults go on during a swap or a restart. */
    private void live(Boot boot) {
        Mix mix = new Mix(new Random(mixSeed));
        Operator operator = new Operator(boot, repertoire, new Random(draw.nextLong()));

        boot.mischief.setRates(new Mischief.Rates(
                mix.oneOf(0, 0, 0, 2000, 2000, 500, 500, 50),
                mix.oneOf(0, 0, 1000, 5000),
                mix.oneOf(0, 0, 30_000),
                mix.oneOf(0, 0, 50, 500, 5000)));
        Shift shift = new Shift(boot, operator.menu(mix), mix.oneOf(10, 30, 100) * MILLISECOND);
        Worker worker = boot.platform.worker("operator", shift);
        worker.start();
        Maintainer maintainer = new Maintainer(boot, new Random(draw.nextLong()), () -> shift.awaitTurns(1));
        List<Mix.Choice> menu = maintainer.menu(mix);
        int longestRest = mix.oneOf(2, 6, 20);
        while (hasStepsLeft()) {

            shift.awaitTurns(1 + draw.nextInt(longestRest));

            maintainer.rollBackIfOneOnTrialThrew();
            Mix.choose(menu, draw);
        }
        boot.mischief.setRates(Mischief.Rates.NONE);
        if (!worker.stop(60 * Machine.SECOND)) {
            logbook.violated("drains", "a caller is still held at a gate");
        }
        logbook.note("the faults end");
        operator.endFaults();
        boot.disk.mend();
        Recovery recovery = new Recovery(boot);
        recovery.drain();
        recovery.proveAlive(operator, repertoire);
    }

    private boolean hasStepsLeft() {
        return logbook.steps() < steps;
    }

    /** The operator's thread, which does one thing at a time. */
    private final class Shift implements Duty {
        private final Boot boot;
        private final List<Mix.Choice> menu;
        private final int longestGapNanos;
        private long due;
        private int turnsAwaited;

        Shift(Boot boot, List<Mix.Choice> menu, int longestGapNanos) {
            this.boot = boot;
            this.menu = menu;
            this.longestGapNanos = longestGapNanos;
        }

        /** Returns once the operator has done so many more things, or has been quiet for some seconds. */
        synchronized void awaitTurns(int turns) {
            turnsAwaited = turns;
            try {
                boot.platform.waiting().await(this, 3 * Machine.SECOND);
            } catch (InterruptedException e) {
                throw new IllegalStateException("nothing interrupts a thread of the simulation", e);
            }
        }

        @Override
        public boolean step() {
            if (logbook.isPowered()) {
                boot.ground().read();
                Mix.choose(menu, draw);
            }
            if (--turnsAwaited == 0 || !hasStepsLeft()) {
                boot.platform.waiting().wakeAll(this);
            }
            due = boot.platform.nanoTime() + nextGapNanos();
            return true;
        }

        /** In a lull the faults that last go on, so time-outs run out, and a stalled peer's socket fills. */
        private long nextGapNanos() {
            boolean lull = steps - logbook.steps() > STEPS_WITHOUT_LULLS && draw.nextInt(60) == 0;
            return lull ? (5 + draw.nextInt(60)) * Machine.SECOND : draw.nextInt(longestGapNanos);
        }

        @Override
        public long idleNanos() {
            return due - boot.platform.nanoTime();
        }
    }
}
