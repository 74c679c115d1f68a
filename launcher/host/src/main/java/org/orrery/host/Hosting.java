package org.orrery.host;

import java.io.IOException;
import java.io.PrintStream;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import org.orrery.container.Container;
import org.orrery.launch.Launcher;
import org.orrery.launch.WebConsole;
import org.osgi.framework.BundleException;
import org.osgi.framework.FrameworkUtil;
import org.osgi.service.condition.Condition;

/** The framework of {@code orrery run}. */
final class Hosting implements AutoCloseable {

    private static final Duration STOP_PATIENCE = Duration.ofMillis(300);

    private final Container container;

    Hosting(StateDirectory state) {
        container = Container.alone(state.path());
    }

    Launcher boot(Installation installation) throws Failure {
        try {
            return container.boot(installation.folder());
        } catch (BundleException | IOException e) {
            throw new Failure("Cannot boot from " + installation.folder() + ": " + Failure.reason(e)
                    + ". Build or unpack Orrery again.");
        }
    }

    <T> Optional<T> service(Class<T> type) {
        return Container.service(container.context(), type);
    }

    /** Prints the link to the console, if one is served. */
    void printLink(PrintStream out) {
        service(WebConsole.class).flatMap(WebConsole::link).ifPresent(link -> out.println("Console: " + link));
    }

    /** Tells the bundles that the line "Orrery ready" has been printed, so that a shell's prompt comes after it. */
    void announceReady() {
        container
                .context()
                .registerService(
                        Condition.class,
                        Condition.INSTANCE,
                        FrameworkUtil.asDictionary(Map.of(Condition.CONDITION_ID, "orrery.ready")));
    }

    boolean has(String symbolicName) {
        return Arrays.stream(container.context().getBundles())
                .anyMatch(bundle -> symbolicName.equals(bundle.getSymbolicName()));
    }

    @Override
    public void close() throws Failure {
        try {
            container.stop(STOP_PATIENCE);
        } catch (BundleException e) {
            throw new Failure("The framework did not stop: " + Failure.reason(e));
        }
    }
}
