package org.orrery.launcher;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.orrery.launch.LaunchException;
import org.orrery.launch.LaunchOptions;
import org.orrery.launch.Launcher;
import org.orrery.launch.RunningSystem;
import org.orrery.launch.StateLock;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkEvent;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/**
 * Runs the assembly that the framework property {@code orrery.assembly} names, in a framework that has no host of ours. A
 * request to stop ends the system and leaves the framework running; restarting this bundle starts the system again.
 */
@Component(
        service = {},
        immediate = true)
public final class Autostart {

    private static final String ASSEMBLY = "orrery.assembly";
    private static final String HOME = "orrery.home";
    private static final String STATE = "orrery.state";

    private final BundleContext context;
    private final Launcher launcher;
    private final CompletableFuture<Boolean> proceed = new CompletableFuture<>();
    private final Thread thread = new Thread(this::run, "orrery-autostart");
    private volatile boolean ending;
    private volatile Optional<RunningSystem> started = Optional.empty();

    @Activate
    public Autostart(BundleContext context, @Reference Launcher launcher) {
        this.context = context;
        this.launcher = launcher;
    }

    @Activate
    void activate() {
        if (context.getProperty(ASSEMBLY) == null) {
            return;
        }
        // Until the framework has reached its start level, bundles cannot be started.
        context.addFrameworkListener(event -> {
            if (event.getType() == FrameworkEvent.STARTED) {
                proceed.complete(true);
            }
        });
        if (context.getBundle(Constants.SYSTEM_BUNDLE_LOCATION).getState() == Bundle.ACTIVE) {
            proceed.complete(true);
        }
        thread.start();
    }

    /** Waits, so that the state directory is free for the next start. */
    @Deactivate
    void deactivate() throws InterruptedException {
        proceed.complete(false);
        ending = true;
        started.ifPresent(RunningSystem::requestStop);
        thread.join(TimeUnit.SECONDS.toMillis(3));
    }

    private void run() {
        if (!proceed.join()) {
            return;
        }
        Path state = Path.of(Objects.requireNonNullElse(context.getProperty(STATE), ".orrery"))
                .toAbsolutePath();
        try (StateLock lock = StateLock.take(state).orElse(null)) {
            if (lock == null) {
                throw new LaunchException(
                        "A system is already running in " + state + ". Name another directory in " + STATE + ".");
            }
            host(state);
        } catch (LaunchException e) {
            System.err.println("Orrery did not start.\n" + e.getMessage());
        } catch (IOException e) {
            System.err.println(
                    "Orrery cannot use the state directory " + state + ": " + e + ". Name another in " + STATE + ".");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void host(Path state) throws LaunchException, InterruptedException {
        String home = context.getProperty(HOME);
        if (home == null) {
            throw new LaunchException("Set the framework property " + HOME + " to the folder home of an installation.");
        }
        RunningSystem system = launcher.start(
                new LaunchOptions(Path.of(context.getProperty(ASSEMBLY)), Path.of(home), state, List.of(), System.out));
        try {
            started = Optional.of(system);
            if (!ending) {
                System.out.println("Orrery ready: " + system.name() + " is running, with its state in " + state + ".");
                system.awaitStopRequest();
            }
        } finally {
            system.stop().forEach(System.err::println);
        }
        System.out.println("Orrery stopped.");
    }
}
