package org.orrery.container;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.DecimalFormatSymbols;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.felix.framework.FrameworkFactory;
import org.orrery.launch.Launcher;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.launch.Framework;

/** The Felix framework in which a system runs. Its threads keep the process alive until it is stopped. */
public final class Container {

    /** The package that the class path shares with the bundles. Its jar may have been merged into another, manifest and all. */
    public static final String SHARED_PACKAGE = "org.orrery.launch;version=\"1.0.0\"";

    private static final Map<String, String> PROPERTIES = Map.ofEntries(
            // What runs is decided by the assembly alone, never by what an earlier run left behind.
            Map.entry(Constants.FRAMEWORK_STORAGE_CLEAN, Constants.FRAMEWORK_STORAGE_CLEAN_ONFIRSTINIT),
            // A rebuilt bundle can be installed beside the one that it is to replace.
            Map.entry(Constants.FRAMEWORK_BSNVERSION, Constants.FRAMEWORK_BSNVERSION_MULTIPLE),
            Map.entry(Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA, SHARED_PACKAGE),
            // The class path has copies of some bundles' classes, which must not stand in for a missing import.
            Map.entry("felix.bootdelegation.implicit", "false"),
            // Aeron reaches shared memory through this package, which no bundle can import.
            Map.entry(Constants.FRAMEWORK_BOOTDELEGATION, "jdk.internal.misc"),
            // Gogo's own console would stop the framework at the end of its input. The shell feature has another.
            Map.entry("gosh.args", "--nointeractive"),
            // The state directory is locked already.
            Map.entry("felix.cache.locking", "false"),
            // Otherwise a pool of threads would outlive the framework by a minute.
            Map.entry("felix.resolver.parallelism", "1"));

    private final Framework framework;

    private interface FelixCall<E extends Exception> {
        Framework make() throws E;
    }

    private Container(Path state, boolean urlHandlers) {
        Map<String, String> properties = new HashMap<>(PROPERTIES);
        properties.put(
                Constants.FRAMEWORK_STORAGE, state.resolve("bundle-cache").toString());
        properties.put("felix.service.urlhandlers", Boolean.toString(urlHandlers));
        framework = withAsciiDigits(() -> new FrameworkFactory().newFramework(properties));
    }

    /** One that has the process to itself. */
    public static Container alone(Path state) {
        return new Container(state, true);
    }

    /** One inside another program, which leaves that program's URL handlers as they are. */
    public static Container guest(Path state) {
        return new Container(state, false);
    }

    /** The bundles of an installation that bring the launcher up. */
    public static List<Path> bootBundles(Path installation) throws IOException {
        try (Stream<Path> files = Files.list(installation.resolve("boot"))) {
            return files.filter(file -> file.toString().endsWith(".jar"))
                    .sorted()
                    .toList();
        }
    }

    /** Starts the framework and the boot bundles of an installation, and gives the service that they bring up. */
    public Launcher boot(Path installation) throws BundleException, IOException {
        withAsciiDigits(() -> {
            framework.start();
            return framework;
        });
        List<Bundle> bundles = new ArrayList<>();
        for (Path jar : bootBundles(installation)) {
            bundles.add(context().installBundle(jar.toUri().toString()));
        }
        for (Bundle bundle : bundles) {
            bundle.start();
        }
        return service(context(), Launcher.class)
                .orElseThrow(() -> new BundleException("no bundle offers the launcher"));
    }

    /** That of the framework itself, once it has been booted. */
    public BundleContext context() {
        return framework.getBundleContext();
    }

    public static <T> Optional<T> service(BundleContext context, Class<T> type) {
        return Optional.ofNullable(context.getServiceReference(type)).map(context::getService);
    }

    /** Stops the framework, and waits so long at most for a bundle that hangs. */
    public void stop(Duration patience) throws BundleException {
        framework.stop();
        try {
            framework.waitForStop(patience.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Felix writes Java's version with the default locale's digits, and cannot read those of Arabic or Persian back. */
    private static synchronized <E extends Exception> Framework withAsciiDigits(FelixCall<E> call) throws E {
        Locale locale = Locale.getDefault(Locale.Category.FORMAT);
        if (DecimalFormatSymbols.getInstance(locale).getZeroDigit() == '0') {
            return call.make();
        }
        Locale.setDefault(Locale.Category.FORMAT, Locale.ROOT);
        try {
            return call.make();
        } finally {
            Locale.setDefault(Locale.Category.FORMAT, locale);
        }
    }
}
