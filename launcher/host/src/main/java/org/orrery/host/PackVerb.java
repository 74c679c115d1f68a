package org.orrery.host;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.orrery.assembly.Assembly;
import org.orrery.assembly.AssemblyException;
import org.orrery.assembly.Plan;
import org.orrery.control.wire.ExitCode;
import org.orrery.host.pack.Linker;
import org.orrery.host.pack.PackException;
import org.orrery.host.pack.Packer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "pack",
        description = {
            "Pack an assembly into a folder that runs on a machine with no Java.",
            "The folder has only the bundles that the assembly needs, a Java runtime and a systemd unit. Packing needs a JDK."
        },
        footer = {"", "Example:", "  orrery pack assembly.yaml --output target/pack", "  target/pack/bin/orrery run"})
final class PackVerb implements Verb {
    @Parameters(arity = "0..1", paramLabel = "ASSEMBLY", description = AssemblyArguments.DESCRIPTION)
    @Nullable
    Path file;

    @Option(
            names = "--output",
            required = true,
            paramLabel = "DIR",
            description = "A new or empty folder, or an earlier pack that is to be replaced.")
    @Nullable
    Path output;

    @Option(
            names = "--add-modules",
            split = ",",
            paramLabel = "MODULE",
            description =
                    "More modules of the JDK: those that are found by reflection, or that a later swap will need.")
    List<String> modules = new ArrayList<>();

    @Option(
            names = "--jmods",
            paramLabel = "DIR",
            description =
                    "The jmods of a JDK for another processor or operating system, of the same version as this one.")
    @Nullable
    Path jmods;

    @Override
    public int run(Orrery program) throws Failure, InterruptedException {
        // On Ctrl-C the process waits until what is half made has been removed.
        CompletableFuture<Void> finished = new CompletableFuture<>();
        Thread packing = Thread.currentThread();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            if (!finished.isDone()) {
                packing.interrupt();
                finished.join();
            }
        }));
        try {
            new Packing().run(program, requireNonNull(output));
        } finally {
            finished.complete(null);
        }
        return ExitCode.DONE;
    }

    /** A class apart, so that modelling the verbs does not open the planner's jar. */
    private final class Packing {
        void run(Orrery program, Path folder) throws Failure, InterruptedException {
            Installation installation = Installation.ofThisProgram();
            AssemblyArguments arguments = new AssemblyArguments();
            arguments.file = file;
            try {
                Linker linker = Linker.of(
                        Path.of(System.getProperty("java.home")),
                        Runtime.version().feature(),
                        Optional.ofNullable(jmods));
                Plan plan = arguments.check();
                plan.warnings().forEach(warning -> program.err().println("Warning: " + warning));
                Assembly assembly = Assembly.read(arguments.file(installation), installation.home(), List.of());
                Packer.Packed packed = new Packer(installation.folder(), linker).pack(assembly, modules, folder);
                program.out()
                        .printf(
                                "Packed %s into %s: %d MB, with %d bundles and the Java modules %s.%n"
                                        + "Start it with bin/orrery run in that folder, or install its %s.%n",
                                plan.name(),
                                folder,
                                Math.round(packed.bytes() / 1e6),
                                plan.bundles().size(),
                                String.join(", ", packed.modules()),
                                packed.unit());
            } catch (PackException | AssemblyException e) {
                throw new Failure(Failure.reason(e));
            } catch (IOException e) {
                throw unwritten(folder, e);
            } catch (UncheckedIOException e) {
                throw unwritten(folder, requireNonNull(e.getCause()));
            }
        }

        private static Failure unwritten(Path folder, IOException cause) {
            return new Failure("Cannot pack into " + folder + ": " + Failure.reason(cause) + ".");
        }
    }
}
