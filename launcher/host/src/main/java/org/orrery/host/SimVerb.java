package org.orrery.host;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.orrery.assembly.Plan;
import org.orrery.control.wire.ExitCode;
import org.orrery.control.wire.SocketFile;
import org.orrery.host.sim.ChannelLog;
import org.orrery.host.sim.Conductor;
import org.orrery.host.sim.Progress;
import org.orrery.host.sim.Scenario;
import org.orrery.host.sim.ScratchFolder;
import org.orrery.host.sim.SimException;
import org.orrery.launch.LaunchException;
import org.orrery.launch.LaunchOptions;
import org.orrery.launch.Operations;
import org.orrery.launch.RunningSystem;
import org.orrery.launch.Simulation;
import org.orrery.launch.SimulationOptions;
import org.orrery.launch.StateLock;
import org.orrery.model.Type;
import org.orrery.syntax.Ratio;
import org.orrery.syntax.TimeWithUnit;
import org.orrery.value.Literals;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
        name = "sim",
        sortOptions = false,
        description = {
            "Run an assembly, or the demo, on a virtual clock, and print its events.",
            "The same seed gives the same output. It exits with 1 if a sequence fails or an event is FATAL."
        },
        footer = {
            "",
            "Examples:",
            "  orrery sim --duration 1h --csv plate.csv --tlm plant.Temperature --every 10s",
            "  orrery sim rig.yaml --sequence warm.seq --seed 7",
            "  orrery sim split.yaml --duration 1min --delay 5ms --loss 10%% --partition bench@10s..40s",
            "  orrery sim --pace 10x"
        })
final class SimVerb implements Verb {
    @Spec
    @Nullable
    CommandSpec spec;

    @Mixin
    AssemblyArguments assembly = new AssemblyArguments();

    @Option(
            names = "--duration",
            paramLabel = "TIME",
            converter = TimeWithUnit.class,
            description =
                    "How much to simulate, such as 1h. Default: until the sequence ends, or with a pace for ever.")
    @Nullable
    String duration;

    @Option(names = "--sequence", paramLabel = "FILE", description = "A sequence to run from the start.")
    @Nullable
    Path sequence;

    @Option(names = "--files", paramLabel = "DIR", description = "What the system is to find in its files/.")
    @Nullable
    Path files;

    @Option(names = "--seed", paramLabel = "N", description = "Decides the order of threads. Default: 1.")
    long seed = 1;

    @Option(names = "--start", paramLabel = "TIME", description = "The time of day. Default: 2030-01-01T00:00:00Z.")
    @Nullable
    String start;

    @Option(names = "--json", description = "Print one object a line, as events --json does.")
    boolean json;

    @Option(names = "--csv", paramLabel = "FILE", description = "Write the channels of --tlm here, as export does.")
    @Nullable
    Path csv;

    @Option(
            names = "--tlm",
            paramLabel = "NAME",
            split = ",",
            description = "A channel, or an instance for all of its channels. It may be repeated.")
    List<String> channels = new ArrayList<>();

    @Option(
            names = "--every",
            paramLabel = "TIME",
            converter = TimeWithUnit.class,
            description = "Write a channel no more often than this. Default: each new value.")
    @Nullable
    String every;

    @Option(
            names = "--pace",
            paramLabel = "RATIO",
            converter = Ratio.class,
            description =
                    "Rehearse at so many times real time, such as 10x, with real links, the state directory and the usual verbs.")
    @Nullable
    Double pace;

    @Option(names = "--paused", description = "Rehearse, and start with the clock stopped.")
    boolean paused;

    @Mixin
    NetworkOptions network = new NetworkOptions();

    @Override
    public int run(Orrery program) throws Failure, InterruptedException {
        return new Simulating(program).run();
    }

    /** A class apart, so that modelling the verbs for a client such as cmd does not load what a simulation needs. */
    private final class Simulating {
        private final Orrery program;
        private final boolean rehearsal = pace != null || paused;
        private Consumer<Simulation> weather = simulation -> {};
        private boolean opened;

        Simulating(Orrery program) {
            this.program = program;
        }

        int run() throws Failure {
            SimulationOptions options = options();
            Plan plan = assembly.check();
            try {
                weather = network.read(plan);
            } catch (IllegalArgumentException e) {
                throw misuse(String.valueOf(e.getMessage()));
            }
            plan.warnings().forEach(warning -> program.err().println("Warning: " + warning));
            try (Shutdown shutdown = new Shutdown(program.err(), rehearsal ? ExitCode.DONE : ExitCode.FAILED)) {
                Scenario scenario = Scenario.read(plan, Optional.ofNullable(sequence), Optional.ofNullable(files));
                if (rehearsal) {
                    return host(program.stateDirectory(), options.asRehearsal(), scenario, shutdown);
                }
                try (ScratchFolder scratch = new ScratchFolder()) {
                    int exitCode = host(new StateDirectory(scratch.path()), options, scenario, shutdown);
                    Path traces = scratch.path().resolve("faults.log");
                    program.err().print(Files.exists(traces) ? Files.readString(traces) : "");
                    return exitCode;
                }
            } catch (SimException | LaunchException | IOException e) {
                throw new Failure(Failure.reason(e));
            }
        }

        private int host(StateDirectory state, SimulationOptions options, Scenario scenario, Shutdown shutdown)
                throws Failure, SimException, LaunchException, IOException {
            Installation installation = Installation.ofThisProgram();
            StateLock lock = state.lock();
            try (lock;
                    Hosting container = new Hosting(state)) {
                new SocketFile(state.path()).prepare();
                // Every event is printed from the logger's history, so the few that the console shows would come twice.
                PrintStream console = new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8);
                LaunchOptions launch = new LaunchOptions(
                        assembly.file(installation), installation.home(), state.path(), assembly.overrides, console);
                RunningSystem system = container.boot(installation).simulate(launch, options);
                try {
                    container.printLink(program.err());
                    Operations operations = container
                            .service(Operations.class)
                            .orElseThrow(() -> new Failure(system.name()
                                    + " has no events to print. Add core to the features of its assembly."));
                    return shutdown.watch(system) ? drive(system, operations, scenario) : ExitCode.FAILED;
                } finally {
                    if (rehearsal) {
                        shutdown.begin();
                    }
                    system.stop().forEach(program.err()::println);
                }
            }
        }

        private int drive(RunningSystem system, Operations operations, Scenario scenario)
                throws SimException, IOException {
            Simulation simulation = system.simulation().orElseThrow();
            weather.accept(simulation);
            Optional<Duration> length = time(duration);
            Progress progress =
                    new Progress(program.err(), !rehearsal && Boolean.getBoolean("orrery.terminal"), length);
            try (ChannelLog log = ChannelLog.open(Optional.ofNullable(csv), channels, time(every), operations)) {
                Conductor conductor = new Conductor(system, operations, program.out(), json, progress, log);
                conductor.begin(scenario);
                if (rehearsal) {
                    simulation.observe(() -> openRehearsal(system.name(), simulation));
                }
                List<String> failures = conductor.run(length, rehearsal);
                failures.forEach(program.err()::println);
                return failures.isEmpty() ? ExitCode.DONE : ExitCode.FAILED;
            }
        }

        /** On the simulation's thread, so that the clock moves neither before the conductor looks nor between a pace and a pause. */
        private void openRehearsal(String name, Simulation simulation) {
            if (opened) {
                return;
            }
            opened = true;
            if (pace != null) {
                simulation.setPace(pace);
            }
            if (paused) {
                simulation.pause();
            }
            program.err()
                    .println("Orrery ready: " + name + " is simulated. From another terminal, try " + program.prefix()
                            + "pause (or step, resume, pace, cmd, tlm). Ctrl-C stops it.");
        }

        private SimulationOptions options() {
            if (duration == null && sequence == null && !rehearsal) {
                throw misuse("Say how long to simulate, as with --duration 1h, or give a --sequence or a --pace.");
            } else if ((csv == null) != channels.isEmpty() || (every != null && csv == null)) {
                throw misuse(
                        "Telemetry needs both a file and channels, as in --csv plate.csv --tlm plant.Temperature.");
            } else if (csv != null && csv.toString().matches("(?is).*\\.(ya?ml|seq|bin|prm|jar)")) {
                throw misuse("--csv would replace " + csv + ", which is not named like a table. Choose another file.");
            } else if (rehearsal && files != null) {
                throw misuse("A rehearsal has the files/ of its state directory. Copy the files there.");
            } else if (!rehearsal && program.state != null) {
                throw misuse(
                        "Only a rehearsal, with --pace or --paused, has a state directory. For files, use --files.");
            }
            try {
                return start == null
                        ? SimulationOptions.of(seed)
                        : SimulationOptions.of(seed).startingAt((Instant) Literals.parse(new Type.Timestamp(), start));
            } catch (IllegalArgumentException e) {
                throw misuse("--start: " + e.getMessage() + ".");
            }
        }

        private Optional<Duration> time(@Nullable String checked) {
            return Optional.ofNullable(checked).map(text -> (Duration) Literals.parse(new Type.Interval(), text));
        }

        private ParameterException misuse(String message) {
            return new ParameterException(requireNonNull(spec).commandLine(), message);
        }
    }
}
