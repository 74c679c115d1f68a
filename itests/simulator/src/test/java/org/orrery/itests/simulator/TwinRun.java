package org.orrery.itests.simulator;

import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/**
 * One seed's commands, run twice: left alone, and with swaps to identical code and rollbacks in the midst of the traffic.
 *
 * <p>A swap has threads of its own, so the second run has another order of threads. The commands are therefore such that no
 * legal order changes an output: each comes alone, at an instant that no tick has, and fills no queue.
 */
final class TwinRun {
    /** About as many steps as a command and the time up to the next one take. */
    private static final int STEPS_FOR_A_COMMAND = 40;

    private static final long MILLISECOND = 1_000_000;
    private static final long TICK_NANOS = 50 * MILLISECOND;

    private final Logbook logbook;
    private final Transcript transcript = new Transcript();
    private Runnable nextTraffic;

    private TwinRun(long seed, long steps, boolean swaps, Consumer<String> listener) {
        logbook = new Logbook(listener);
        Random draw = new Random(new SplittableRandom(seed).nextLong());
        FaultyDisk disk = new FaultyDisk(logbook);
        Repertoire.installFiles(disk);
        Boot boot = new Boot(0, draw, disk, new StorageAccount(disk, logbook), logbook);
        boot.taps.add(transcript);
        boot.run(() -> live(boot, draw, steps / STEPS_FOR_A_COMMAND, swaps));
    }

    static Result run(long seed, long steps, Consumer<String> listener) {
        TwinRun alone = new TwinRun(seed, steps, false, listener);
        String options = "-Dsteps=" + steps + " -Dmode=twins";
        if (alone.logbook.violation().isPresent()) {
            return Result.of(seed, options, alone.logbook);
        }
        TwinRun swapped = new TwinRun(seed, steps, true, listener);
        swapped.transcript
                .firstDifferenceFrom(alone.transcript)
                .ifPresent(how -> swapped.logbook.foundAfterwards("same outputs", how));
        swapped.logbook.counts().put(Occurrence.OUTPUT_COMPARED, (long) swapped.transcript.entries());
        return Result.of(seed, options, swapped.logbook);
    }

    private void live(Boot boot, Random draw, long commands, boolean swaps) {

        boot.ground().onEvent(transcript::addDownlinked);
        // Giving way takes no time, and lets a swap find handlers half done.
        boot.mischief.setRates(new Mischief.Rates(10, 0, 0, 0));
        Repertoire repertoire = new Repertoire(draw);
        Operator operator = new Operator(boot, repertoire, draw);
        Random swapping = new Random(draw.nextLong());
        Maintainer maintainer = new Maintainer(boot, swapping, () -> nextTraffic.run());
        for (long i = 1; i <= commands; i++) {
            long tick = i * TICK_NANOS;
            long due = tick + (1 + draw.nextInt(48)) * MILLISECOND + 137;
            Orders.Command command = draw.nextInt(8) == 0 ? repertoire.writing() : repertoire.calm();
            Operator.Route route = operator.anyRoute();
            for (long instant : new long[] {tick, due}) {
                nextTraffic = () -> {
                    boot.platform.spend(instant - boot.platform.nanoTime());
                    if (instant == due) {
                        operator.send(command, route);
                    }
                };
                if (!swaps || swapping.nextInt(4) > 0) {
                    nextTraffic.run();
                } else if (maintainer.isInTrial() && swapping.nextInt(8) == 0) {
                    maintainer.rollBack(Occurrence.ROLLBACK);
                } else {
                    maintainer.swapToTheSameCode();
                }
            }
            boot.ground().read();
        }
        boot.platform.spend(Machine.SECOND);
        boot.ground().read();
        new Recovery(boot).drain();
    }
}
