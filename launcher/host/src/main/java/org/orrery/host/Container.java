package org.orrery.host;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.jar.JarFile;
import org.apache.felix.framework.FrameworkFactory;
import org.orrery.launch.Launcher;
import org.orrery.launch.RunningSystem;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleEvent;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.SynchronousBundleListener;
import org.osgi.framework.launch.Framework;
import org.osgi.service.condition.Condition;

/** The Felix framework in which a system runs. Its threads keep the process alive until it is closed. */
final class Container implements AutoCloseable {
    private static final long STOP_MILLIS = 300;

    private final Framework framework;

    Container(Path cache) {
        framework = new FrameworkFactory()
                .newFramework(Map.of(
                        Constants.FRAMEWORK_STORAGE,
                        cache.toString(),
                        // What runs is decided by the assembly alone, never by what an earlier run left behind.
                        Constants.FRAMEWORK_STORAGE_CLEAN,
                        Constants.FRAMEWORK_STORAGE_CLEAN_ONFIRSTINIT,
                        // A rebuilt bundle can be installed beside the one that it is to replace.
                        Constants.FRAMEWORK_BSNVERSION,
                        Constants.FRAMEWORK_BSNVERSION_MULTIPLE,
                        Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA,
                        exportsOf(Launcher.class),
                        // The class path has copies of some bundles' classes, which must not stand in for a missing
                        // import.
                        "felix.bootdelegation.implicit",
                        "false",
                        // Gogo's own console would stop the framework at the end of its input. The shell feature has
                        // another.
                        "gosh.args",
                        "--nointeractive",
                        // The state directory is locked already.
                        "felix.cache.locking",
                        "false"));
    }

    /** Starts the framework and the boot bundles, and gives the service that they bring up. */
    Launcher boot(Installation installation) throws Failure {
        try {
            framework.start();
            BundleContext context = framework.getBundleContext();
            List<Bundle> bundles = new ArrayList<>();
            for (Path jar : installation.bootBundles()) {
                bundles.add(context.installBundle(jar.toUri().toString()));
            }
            for (Bundle bundle : bundles) {
                bundle.start();
            }
            return service(Launcher.class).orElseThrow(() -> new BundleException("no bundle offers the launcher"));
        } catch (BundleException | IOException e) {
            throw new Failure("Cannot boot from " + installation.folder() + ": " + Failure.reason(e)
                    + ". Build or unpack Orrery again.");
        }
    }

    /** Has the system stop first, and so in order, if the framework is stopped from within, as by felix:stop 0. */
    void stopFirst(RunningSystem system) {
        SynchronousBundleListener listener = event -> {
            if (event.getType() == BundleEvent.STOPPING
                    && event.getBundle().getBundleId() == Constants.SYSTEM_BUNDLE_ID) {
                system.stop();
            }
        };
        framework.getBundleContext().addBundleListener(listener);
    }

    <T> Optional<T> service(Class<T> type) {
        BundleContext context = framework.getBundleContext();
        return Optional.ofNullable(context.getServiceReference(type)).map(context::getService);
    }

    /** Tells the bundles that the line "Orrery ready" has been printed, so that a shell's prompt comes after it. */
    void announceReady() {
        framework
                .getBundleContext()
                .registerService(
                        Condition.class,
                        Condition.INSTANCE,
                        FrameworkUtil.asDictionary(Map.of(Condition.CONDITION_ID, "orrery.ready")));
    }

    boolean has(String symbolicName) {
        return Arrays.stream(framework.getBundleContext().getBundles())
                .anyMatch(bundle -> symbolicName.equals(bundle.getSymbolicName()));
    }

    /** Stops the framework, but does not wait long for a bundle that hangs. */
    @Override
    public void close() throws Failure {
        try {
            framework.stop();
            framework.waitForStop(STOP_MILLIS);
        } catch (BundleException e) {
            throw new Failure("The framework did not stop: " + Failure.reason(e));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** The packages, with their versions, that the jar of a class would export if it were installed as a bundle. */
    private static String exportsOf(Class<?> type) {
        try (JarFile jar = new JarFile(Installation.jarOf(type).toFile())) {
            return jar.getManifest().getMainAttributes().getValue(Constants.EXPORT_PACKAGE);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
