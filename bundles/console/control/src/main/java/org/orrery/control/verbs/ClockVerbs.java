package org.orrery.control.verbs;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import org.orrery.control.notation.Text;
import org.orrery.control.operations.RefusedException;
import org.orrery.control.operations.SystemAccess;
import org.orrery.control.wire.ExitCode;
import org.orrery.control.wire.Request;
import org.orrery.control.wire.Terminal;
import org.orrery.launch.Simulation;
import org.orrery.model.Type;
import org.orrery.value.Literals;

/** The verbs that drive a simulation's clock. Each ends by printing where that stands. */
final class ClockVerbs {
    /** A long step is taken in parts, so that it ends with its client, with the system, or for another verb. */
    private static final Duration PART = Duration.ofSeconds(1);

    private final SystemAccess access;

    /** It is fair, so that a verb gets in between two parts of a step. */
    private final Lock turn = new ReentrantLock(true);

    /** The number of the last order that the clock was given. */
    private final AtomicLong latest = new AtomicLong();

    ClockVerbs(SystemAccess access) {
        this.access = access;
    }

    int pace(Request request, Terminal terminal) throws RefusedException, IOException, InterruptedException {
        if (!request.arguments().isEmpty()) {
            double ratio = Double.parseDouble(request.arguments().get(0));
            takeOver(simulation -> simulation.setPace(ratio));
        }
        return tell(terminal);
    }

    int pause(Request request, Terminal terminal) throws RefusedException, IOException, InterruptedException {
        takeOver(Simulation::pause);
        return tell(terminal);
    }

    int resume(Request request, Terminal terminal) throws RefusedException, IOException, InterruptedException {
        takeOver(Simulation::resume);
        return tell(terminal);
    }

    int step(Request request, Terminal terminal) throws RefusedException, IOException, InterruptedException {
        if (request.arguments().isEmpty()) {
            takeOver(simulation -> {
                simulation.pause();
                simulation.step();
            });
            return tell(terminal);
        }
        Duration whole = (Duration)
                Literals.parse(new Type.Interval(), request.arguments().get(0));
        long own = takeOver(Simulation::pause);
        for (Duration left = whole; !left.isZero(); ) {
            Duration part = left.compareTo(PART) < 0 ? left : PART;
            if (!terminal.stillWanted() || !advance(part, own)) {
                throw new RefusedException("The step ended after " + Text.plain(whole.minus(left)) + " of "
                        + Text.plain(whole) + " s, as "
                        + (latest.get() == own ? "the system is stopping." : "another verb has taken the clock."));
            }
            left = left.minus(part);
        }
        return tell(terminal);
    }

    /** Ends a step that is under way, and gives the number of this order. */
    private long takeOver(Consumer<Simulation> order) throws RefusedException, InterruptedException {
        Simulation simulation = rehearsal();
        turn.lockInterruptibly();
        try {
            order.accept(simulation);
            return latest.incrementAndGet();
        } finally {
            turn.unlock();
        }
    }

    /** A stop ends the pause, and a step that went on would use up the time limits of its tear-down in a moment. */
    private boolean advance(Duration part, long order) throws RefusedException, InterruptedException {
        Simulation simulation = simulation();
        turn.lockInterruptibly();
        try {
            boolean isInForce = latest.get() == order && simulation.isPaused();
            if (isInForce) {
                simulation.advance(part);
            }
            return isInForce;
        } finally {
            turn.unlock();
        }
    }

    private Simulation simulation() throws RefusedException {
        return access.system()
                .simulation()
                .orElseThrow(
                        () -> new RefusedException(
                                access.system().name()
                                        + " runs in real time, which cannot be changed. To rehearse, start it with orrery sim --pace 1x."));
    }

    private Simulation rehearsal() throws RefusedException {
        Simulation simulation = simulation();
        if (simulation.pace().isEmpty() && !simulation.isPaused()) {
            throw new RefusedException("The program that started this simulation drives its clock.");
        }
        return simulation;
    }

    private int tell(Terminal terminal) throws RefusedException, IOException {
        terminal.print(Text.clock(simulation()) + "\n");
        return ExitCode.DONE;
    }
}
