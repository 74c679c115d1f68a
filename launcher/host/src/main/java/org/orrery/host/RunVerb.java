package org.orrery.host;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.orrery.control.wire.ExitCode;
import org.orrery.control.wire.SocketFile;
import org.orrery.host.watch.Checkout;
import org.orrery.host.watch.Watcher;
import org.orrery.launch.LaunchException;
import org.orrery.launch.LaunchOptions;
import org.orrery.launch.NodeLink;
import org.orrery.launch.RunningSystem;
import org.orrery.launch.StateLock;
import org.orrery.launch.Updates;
import org.orrery.model.Names;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "run",
        description = {
            "Run an assembly, or the demo.",
            "Prints a line that starts \"Orrery ready\" once commands work. Ctrl-C, SIGTERM and orrery stop each end it in order within 2 s."
        })
final class RunVerb implements Verb {
    private static final String CONTROL_BUNDLE = "org.orrery.control";

    @Mixin
    AssemblyArguments assembly = new AssemblyArguments();

    @Option(
            names = "--node",
            paramLabel = "NAME",
            description = "Run only this node of a split assembly. Default: all of it, in one process.")
    @Nullable
    String node;

    @Option(names = "--fresh", description = "Forget the bundles and ids that earlier runs confirmed.")
    boolean fresh;

    @Option(names = "--watch", description = "Swap each running bundle as soon as its jar has been rebuilt.")
    boolean watch;

    @Override
    public int run(Orrery program) throws Failure, InterruptedException {
        Optional<String> outlying = outlyingNode();
        if (outlying.isPresent() && program.namedState().isEmpty()) {
            // So nodes can be started from one folder, in which the verbs then find the first.
            program.state = program.stateDirectory().path().resolve("nodes").resolve(outlying.get());
        }
        StateDirectory state = program.stateDirectory();
        if (program.namedState().isEmpty() && Installation.ofThisProgram().holds(Path.of(""))) {
            program.err()
                    .println("Orrery writes nothing into its own folder, so the state directory is " + state + ".");
        }
        StateLock lock = state.lock();
        try (lock;
                Shutdown shutdown = new Shutdown(program.err(), ExitCode.DONE)) {
            new SocketFile(state.path()).prepare();
            host(program, state, shutdown, outlying.isPresent());
        } catch (IOException e) {
            throw state.unusable(e);
        }
        return ExitCode.DONE;
    }

    private void host(Orrery program, StateDirectory state, Shutdown shutdown, boolean outlying)
            throws Failure, InterruptedException {
        Installation installation = Installation.ofThisProgram();
        try (Hosting container = new Hosting(state)) {
            LaunchOptions options = new LaunchOptions(
                    assembly.file(installation),
                    installation.home(),
                    state.path(),
                    assembly.overrides,
                    program.out(),
                    fresh,
                    Optional.ofNullable(node));
            Instant launched = Instant.now();
            RunningSystem system = container.boot(installation).start(options);
            try (Watcher watcher = new Watcher(program.out(), program.err(), program.prefix())) {
                if (shutdown.watch(system)) {
                    container.printLink(program.out());
                    program.out().println(readyLine(program, system, container.has(CONTROL_BUNDLE), outlying));
                    if (watch) {
                        Updates updates = container
                                .service(Updates.class)
                                .orElseThrow(
                                        () -> new Failure(
                                                "The launcher offers no updates, so --watch cannot work. Build or unpack Orrery again."));
                        program.out()
                                .println("Watching the jars of "
                                        + updates.bundles().size() + " bundles. Rebuild one to swap it.");
                        watcher.start(updates, new Checkout(installation.checkout(), installation.home()), launched);
                    }
                    container.announceReady();
                    system.awaitStopRequest();
                }
            } finally {
                shutdown.begin();
                system.stop().forEach(program.err()::println);
            }
        } catch (LaunchException e) {
            throw new Failure(Failure.reason(e));
        }
        program.out().println("Orrery stopped.");
    }

    /** The node that is to run, unless it is the first. What is wrong with the name or the file is left to the launcher. */
    private Optional<String> outlyingNode() throws Failure {
        String typed = node;
        return typed == null
                ? Optional.empty()
                : assembly.nodeNames().stream()
                        .skip(1)
                        .filter(name -> Names.match(name, typed) && name.matches("[\\w-]+"))
                        .findFirst();
    }

    private String readyLine(Orrery program, RunningSystem system, boolean hasChannel, boolean outlying)
            throws Failure {
        String absent = system.links().stream()
                .filter(link -> !link.up())
                .map(NodeLink::peer)
                .collect(joining(", "));
        String ready = "Orrery ready: "
                + system.node().map(name -> "the node " + name + " of ").orElse("") + system.name() + " is running"
                + (absent.isEmpty() ? ". " : ", and waits for " + absent + ". ");
        if (!hasChannel) {
            return ready + "It has no control channel, which the core feature brings. Ctrl-C stops it.";
        }
        if (!new Remote(program).answers()) {
            throw new Failure("The control channel did not open in " + program.stateDirectory()
                    + ". If its file system cannot hold a socket, name another directory with --state.");
        }
        if (outlying) {
            return ready + "Command and watch it from the first node. Ctrl-C stops it.";
        }
        return ready + "From another terminal, try " + program.prefix()
                + "tlm (or cmd, events, status). Ctrl-C stops it.";
    }
}
