package org.orrery.itests.simulator;

import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.orrery.packed.SysTime;
import org.orrery.runtime.sim.SimPlatform;

/** A system from power-on to its stop or the next power cut, with the accounts that last as long. */
final class Boot {
    private static final long START_TIME = SysTime.of(1_500_000_000, 0);
    private static final long LONGEST_NANOS = 1_000_000 * Machine.SECOND;

    final Logbook logbook;
    final FaultyDisk disk;
    final SimPlatform platform;
    final Mischief mischief;
    final Taps taps;
    final Machine machine;
    final Orders orders;
    final BufferAccount buffers;

    private final StorageAccount storage;
    private final Object ending = new Object();
    private Ground ground;
    private volatile boolean over;
    private boolean powerLost;

    /** {@code earlierBoots} moves the host's clock on, as time passes between them. */
    Boot(int earlierBoots, Random draw, FaultyDisk disk, StorageAccount storage, Logbook logbook) {
        this.logbook = logbook;
        this.disk = disk;
        this.storage = storage;
        platform = new SimPlatform(
                draw.nextLong(), START_TIME + earlierBoots * 3600 * SysTime.SECOND, new Premises(disk, logbook), false);
        logbook.powerOn(platform);
        mischief = new Mischief(platform, logbook, new SplittableRandom(draw.nextLong()));
        taps = new Taps(logbook, mischief);
        machine = new Machine(platform, taps, logbook);
        orders = new Orders(logbook);
        buffers = new BufferAccount(machine.engine().buffers(), taps, logbook);
        Stream.of(
                        new CommandAccount(logbook),
                        orders,
                        new QueueAccounts(machine.engine(), logbook),
                        buffers,
                        new FaultAccount(machine.engine(), logbook),
                        new StateAccount(machine.instance("tally"), logbook),
                        storage)
                .forEach(taps::add);
    }

    Ground ground() {
        return ground;
    }

    /**
     * Starts the system, runs a script on a thread of the simulation, and then stops the system.
     *
     * @return whether the power was lost before that
     */
    boolean run(Runnable script) {
        platform.afterEachStep(this::checkStep);
        platform.spawn("launcher", () -> {
            start();
            script.run();
            stop();
            end();
        });
        try {
            synchronized (ending) {
                platform.waiting().await(ending, LONGEST_NANOS);
            }
            platform.requireSound();
            if (!over) {
                logbook.violated("drains", "the run never ended");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        } catch (IllegalStateException failure) {
            Throwable cause = failure.getCause() == null ? failure : failure.getCause();
            logbook.violated(
                    "runs",
                    failure.getMessage() + " at "
                            + Stream.of(cause.getStackTrace()).limit(12).toList());
        } finally {
            logbook.powerOff();
            platform.close();
        }
        return powerLost;
    }

    /** The disk is dead already, so nothing that the last steps do can last. */
    void losePower() {
        logbook.note("the power is cut");
        logbook.count(Occurrence.POWER_CUT_IN_A_WRITE);
        logbook.powerOff();
        powerLost = true;
        end();
    }

    private void start() {
        logbook.note("booting");
        machine.setUp();
        storage.booted(machine.engine());
        machine.engine().startAlarms();
        ground = new Ground(platform.links().of("ccsds-link").orElseThrow(), orders, logbook);
        taps.add(ground);
    }

    private void stop() {
        Blueprint.PLAN.instances().forEach(spec -> taps.tell(account -> account.stopping(spec.name())));
        machine.engine().stop(2 * Machine.SECOND).forEach(laggard -> logbook.violated("stops", laggard));
        buffers.owed().ifPresent(owed -> logbook.violated("stops", owed));
        storage.checkRecordings();
    }

    private void checkStep() {
        taps.tell(Account::checkStep);
        if (!over && logbook.violation().isPresent()) {
            logbook.powerOff();
            end();
        }
    }

    private void end() {
        over = true;
        platform.waiting().wakeAll(ending);
    }
}
