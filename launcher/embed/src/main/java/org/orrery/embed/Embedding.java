package org.orrery.embed;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.orrery.container.Container;
import org.orrery.launch.LaunchException;
import org.orrery.launch.LaunchOptions;
import org.orrery.launch.Launcher;
import org.orrery.launch.RunningSystem;
import org.orrery.launch.SimulationOptions;
import org.orrery.launch.StateLock;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;

/**
 * How to run an assembly inside this program. It is a value: each method gives a changed copy.
 *
 * <pre>{@code
 * try (EmbeddedSystem system = Embedding.of(Path.of("thermal.yaml")).set("plant.mass-kg=0.5").start()) {
 *     system.listen(System.out::println);
 *     system.command("thermostat.Set_Point", 35);
 * }
 * }</pre>
 */
public final class Embedding {

    private static final Duration STOP_PATIENCE = Duration.ofSeconds(5);

    private final Path assembly;
    private final List<String> overrides;
    private final Optional<Path> state;
    private final PrintStream console;
    private final boolean fresh;
    private final Optional<String> node;
    private final Optional<SimulationOptions> simulation;

    private Embedding(
            Path assembly,
            List<String> overrides,
            Optional<Path> state,
            PrintStream console,
            boolean fresh,
            Optional<String> node,
            Optional<SimulationOptions> simulation) {
        this.simulation = simulation;
        this.assembly = assembly;
        this.overrides = overrides;
        this.state = state;
        this.console = console;
        this.fresh = fresh;
        this.node = node;
    }

    public static Embedding of(Path assembly) {
        return new Embedding(
                assembly, List.of(), Optional.empty(), System.out, false, Optional.empty(), Optional.empty());
    }

    /** Changes the assembly, as {@code --set KEY=VALUE} does. */
    public Embedding set(String... keysAndValues) {
        List<String> all =
                Stream.concat(overrides.stream(), Stream.of(keysAndValues)).toList();
        return new Embedding(assembly, all, state, console, fresh, node, simulation);
    }

    /** Keeps the system's data in this directory. Otherwise it has a temporary one, which goes when it is closed. */
    public Embedding state(Path directory) {
        return new Embedding(
                assembly, overrides, Optional.of(directory.toAbsolutePath()), console, fresh, node, simulation);
    }

    /** Where the system prints its events and warnings, in UTF-8. Otherwise that is standard output. */
    public Embedding console(PrintStream stream) {
        return new Embedding(assembly, overrides, state, stream, fresh, node, simulation);
    }

    /** Forgets the bundles and ids that earlier runs confirmed, as {@code --fresh} does. */
    public Embedding fresh() {
        return new Embedding(assembly, overrides, state, console, true, node, simulation);
    }

    /** Runs only one node of a split assembly, as {@code --node} does. Aeron needs {@code --add-opens java.base/jdk.internal.misc=ALL-UNNAMED}. */
    public Embedding node(String name) {
        return new Embedding(assembly, overrides, state, console, fresh, Optional.of(name), simulation);
    }

    /** Runs the system on a virtual clock, which {@link EmbeddedSystem#simulation} then drives. */
    public Embedding simulated(SimulationOptions options) {
        return new Embedding(assembly, overrides, state, console, fresh, node, Optional.of(options));
    }

    /**
     * Starts the system in a framework of its own. When this returns, commands work.
     *
     * @throws LaunchException with every cause, and with nothing left running
     */
    public EmbeddedSystem start() throws LaunchException {
        return start(Optional.empty());
    }

    /**
     * Starts the system in a framework that is running, and that goes on when the system is closed. It must have started the
     * {@linkplain #unpack boot bundles}, and must export {@code org.orrery.launch} from this class's class path.
     */
    public EmbeddedSystem startIn(BundleContext framework) throws LaunchException {
        return start(Optional.of(framework));
    }

    /**
     * Writes Orrery's own files into a folder, for a framework of your own: the bundles that it must start into {@code boot},
     * and the standard bundles and features into {@code home}.
     */
    public static void unpack(Path folder) throws IOException {
        Payload.unpack(folder);
    }

    private EmbeddedSystem start(Optional<BundleContext> given) throws LaunchException {
        Undo undo = new Undo(console);
        try {
            Path directory = claimState(undo);
            Path installation = directory.resolve("installation");
            // A killed program has left its copy, which may be of another release.
            Folders.delete(installation);
            undo.push(() -> Folders.delete(installation));
            Payload.unpack(installation);
            BundleContext framework = given.isPresent() ? given.get() : boot(directory, installation, undo);
            Launcher launcher = Container.service(framework, Launcher.class)
                    .orElseThrow(() -> new LaunchException(
                            "The framework offers no Launcher. Start Orrery's boot bundles in it, and add "
                                    + Container.SHARED_PACKAGE + " to its " + Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA
                                    + "."));
            LaunchOptions options = new LaunchOptions(
                    assembly, installation.resolve("home"), directory, overrides, console, fresh, node);
            RunningSystem system =
                    simulation.isPresent() ? launcher.simulate(options, simulation.get()) : launcher.start(options);
            undo.push(() -> system.stop().forEach(console::println));
            return new EmbeddedSystem(system, framework, undo);
        } catch (IOException | BundleException e) {
            undo.run();
            throw new LaunchException(
                    "Cannot prepare the state directory"
                            + state.map(path -> " " + path).orElse("") + ": " + e,
                    e);
        } catch (LaunchException | RuntimeException | Error e) {
            undo.run();
            throw e;
        }
    }

    private Path claimState(Undo undo) throws IOException, LaunchException {
        Path directory = state.isPresent() ? state.get() : Files.createTempDirectory("orrery");
        if (state.isEmpty()) {
            undo.push(() -> Folders.delete(directory));
        }
        Optional<StateLock> lock = StateLock.take(directory);
        if (lock.isEmpty()) {
            throw new LaunchException("A system is already running in " + directory
                    + StateLock.holder(directory).map(it -> " (" + it + ")").orElse("")
                    + ". Close it, or give this one another state directory.");
        }
        undo.push(lock.get());
        return directory;
    }

    private static BundleContext boot(Path state, Path installation, Undo undo) throws BundleException, IOException {
        Container container = Container.guest(state);
        undo.push(() -> container.stop(STOP_PATIENCE));
        container.boot(installation);
        return container.context();
    }
}
