package org.orrery.launcher;

import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.orrery.assembly.Plan;
import org.orrery.component.SocketSpec;
import org.orrery.component.TextLog;
import org.orrery.file.Folder;
import org.orrery.launch.LaunchOptions;
import org.orrery.launch.SimulatedNetwork;
import org.orrery.launch.Simulation;
import org.orrery.launch.SimulationOptions;
import org.orrery.packed.SysTime;
import org.orrery.runtime.file.Storage;
import org.orrery.runtime.link.SimulatedWire;
import org.orrery.runtime.platform.LivePlatform;
import org.orrery.runtime.platform.MemoryDisk;
import org.orrery.runtime.platform.Platform;
import org.orrery.runtime.platform.Surroundings;
import org.orrery.runtime.sim.SimPlatform;
import org.orrery.runtime.socket.Conduit;
import org.orrery.runtime.socket.Transport;

/** What a system runs on: the real machine, or a simulated one that borrows from it. */
final class Machine {
    private static final long CLOSE_LOGS_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

    private final LivePlatform live;
    private final Optional<SimulationOptions> simulated;
    private final Optional<SimPlatform> sim;

    /** The instances' own folders are in {@code data}, which is a path in the state directory. */
    Machine(LaunchOptions options, String data, Optional<SimulationOptions> simulated) {
        this.simulated = simulated;
        live = new LivePlatform(options.state(), data, options.console());
        sim = simulated.map(how -> new SimPlatform(
                how.seed(),
                SysTime.fromInstant(how.start()),
                how.rehearsal() ? live : new FilesInMemory(live, new Storage(new MemoryDisk(), data)),
                how.rehearsal()));
    }

    Platform platform() {
        return sim.isPresent() ? sim.get() : live;
    }

    boolean isSimulated() {
        return sim.isPresent();
    }

    /** Whether it has real sockets and files, as all but a closed simulation have. */
    boolean meetsTheWorld() {
        return simulated.map(SimulationOptions::rehearsal).orElse(true);
    }

    /** The state directory's {@code files/}, for those who are not instances. No instance can have this name. */
    Folder files() {
        return live.storage().of("@operator").shared();
    }

    /** Takes control of a system on this machine, if it is simulated, and lays the wire between its nodes. */
    Optional<Simulation> simulate(Topology topology) {
        return sim.map(platform -> {
            long seed = simulated.orElseThrow().seed();
            Optional<SimulatedNetwork> network = Optional.empty();
            if (topology.share().bridged()) {
                Plan plan = topology.current().plan();
                SimulatedWire wire = new SimulatedWire(platform::nanoTime, seed);
                topology.bridges().simulate(plan, wire, seed);
                network = Optional.of(new Weather(wire, plan.network(), platform));
            }
            return new Simulator(platform, topology.engine(), seed, network);
        });
    }

    /** A stop has time limits, which must run even in a pause, and must be long enough for real sockets. */
    void prepareToStop() {
        sim.filter(platform -> platform.pace().isPresent()).ifPresent(platform -> platform.setPace(1));
    }

    void close() {
        sim.ifPresent(SimPlatform::close);
        // A handler that was left behind in the middle of a write holds its log for ever.
        live.runWithin("close-logs", live::close, CLOSE_LOGS_NANOS);
    }

    /** The logs stay on the real disk, where they can be read and have their bounds. */
    private record FilesInMemory(LivePlatform live, Storage storage) implements Surroundings {
        @Override
        public TextLog log(String fileName, long maxBytes) {
            return live.log(fileName, maxBytes);
        }

        @Override
        public TextLog console() {
            return live.console();
        }

        @Override
        public Transport transport(String name, SocketSpec spec, Conduit conduit) throws IOException {
            return live.transport(name, spec, conduit);
        }
    }
}
