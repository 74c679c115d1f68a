package org.orrery.control.verbs;

import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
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
    /** A long step is taken in parts, so that it ends with its client. */
    private static final Duration PART = Duration.ofSeconds(1);

    private final SystemAccess access;

    ClockVerbs(SystemAccess access) {
        this.access = access;
    }

    static String describe(Simulation simulation) {
        String pace = simulation.pace().stream()
                .mapToObj(
                        ratio -> BigDecimal.valueOf(ratio).stripTrailingZeros().toPlainString() + "x real time")
                .findFirst()
                .orElse("the pace of its program");
        return "Simulated with seed " + simulation.seed() + ": "
                + Text.plain(Duration.ofMillis(simulation.elapsed().toMillis())) + " s from the start, "
                + (simulation.isPaused() ? "paused." : "running at " + pace + ".");
    }

    int pace(Request request, Terminal terminal) throws RefusedException, IOException {
        Simulation simulation = request.arguments().isEmpty() ? simulation() : rehearsal();
        if (!request.arguments().isEmpty()) {
            simulation.setPace(Double.parseDouble(request.arguments().get(0)));
        }
        return tell(simulation, terminal);
    }

    int pause(Request request, Terminal terminal) throws RefusedException, IOException {
        rehearsal().pause();
        return tell(simulation(), terminal);
    }

    int resume(Request request, Terminal terminal) throws RefusedException, IOException {
        rehearsal().resume();
        return tell(simulation(), terminal);
    }

    int step(Request request, Terminal terminal) throws RefusedException, IOException {
        Simulation simulation = rehearsal();
        simulation.pause();
        if (request.arguments().isEmpty()) {
            simulation.step();
            return tell(simulation, terminal);
        }
        Duration left = (Duration)
                Literals.parse(new Type.Interval(), request.arguments().get(0));
        while (!left.isZero() && terminal.stillWanted()) {
            Duration part = left.compareTo(PART) < 0 ? left : PART;
            simulation.advance(part);
            left = left.minus(part);
        }
        return tell(simulation, terminal);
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

    private static int tell(Simulation simulation, Terminal terminal) throws IOException {
        terminal.print(describe(simulation) + "\n");
        return ExitCode.DONE;
    }
}
