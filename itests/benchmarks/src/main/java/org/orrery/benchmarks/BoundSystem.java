package org.orrery.benchmarks;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.orrery.container.Container;
import org.orrery.launch.LaunchException;
import org.orrery.launch.LaunchOptions;
import org.orrery.launch.NodeLink;
import org.orrery.launch.RunningSystem;
import org.orrery.launch.Updates;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;

/** An assembly of the benchmarks, running on Felix. */
final class BoundSystem implements AutoCloseable {
    private static final Path INSTALLATION = Path.of(System.getProperty("orrery.installation"));
    private static final String TICK = "org.orrery.connector.Tick";
    private static final String TIME_SOURCE = "org.orrery.connector.TimeSource";

    private final Container container;
    private final RunningSystem system;

    BoundSystem(String assembly, String... overrides) throws IOException, BundleException, LaunchException {
        this(assembly, List.of(overrides), Optional.empty());
    }

    BoundSystem(String assembly, List<String> overrides, Optional<String> node)
            throws IOException, BundleException, LaunchException {
        Path state = Files.createDirectories(Path.of("target", node.orElse("state")));
        container = node.isPresent() ? Container.guest(state) : Container.alone(state);
        PrintStream console = node.isPresent()
                ? new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8)
                : System.out;
        system = container
                .boot(INSTALLATION)
                .start(new LaunchOptions(
                        Path.of(assembly), INSTALLATION.resolve("home"), state, overrides, console, true, node));
    }

    /** A handle of type {@code (long, int) void} on the input with which a caller is told to make so many calls. */
    MethodHandle caller(String instance) throws InvalidSyntaxException, ReflectiveOperationException {
        return caller(instance, "*");
    }

    /** The same, of an instance that has several inputs for ticks. */
    MethodHandle caller(String instance, String input) throws InvalidSyntaxException, ReflectiveOperationException {
        return handle(instance, input, TICK, "tick", MethodType.methodType(void.class, long.class, int.class));
    }

    /** A handle of type {@code () long} on the input with which an asker is told to ask. */
    MethodHandle asker(String instance) throws InvalidSyntaxException, ReflectiveOperationException {
        return handle(instance, "*", TIME_SOURCE, "now", MethodType.methodType(long.class));
    }

    boolean isJoined() {
        return system.links().stream().allMatch(NodeLink::up);
    }

    Updates updates() {
        return Container.service(container.context(), Updates.class).orElseThrow();
    }

    /** The one bundle of that name, so no swap of it may be on trial. */
    Bundle bundle(String symbolicName) {
        return Stream.of(container.context().getBundles())
                .filter(bundle -> symbolicName.equals(bundle.getSymbolicName()))
                .findFirst()
                .orElseThrow();
    }

    @Override
    public void close() throws BundleException {
        system.stop();
        container.stop(Duration.ofSeconds(5));
    }

    private MethodHandle handle(String instance, String name, String connector, String method, MethodType type)
            throws InvalidSyntaxException, ReflectiveOperationException {
        BundleContext context = container.context();
        ServiceReference<?> input = context.getAllServiceReferences(
                        connector, "(&(orrery.instance=" + instance + ")(orrery.name=" + name + "))")[0];
        return MethodHandles.publicLookup()
                .findVirtual(input.getBundle().loadClass(connector), method, type)
                .bindTo(context.getService(input));
    }
}
