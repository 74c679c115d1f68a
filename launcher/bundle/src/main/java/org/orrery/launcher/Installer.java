package org.orrery.launcher;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import org.orrery.launch.LaunchException;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.Version;
import org.osgi.framework.wiring.BundleRevision;
import org.osgi.framework.wiring.FrameworkWiring;

/** Installs and starts the bundles of a plan that the framework does not have already, and removes them afterwards. */
final class Installer {
    private static final long REFRESH_SECONDS = 10;
    private static final Pattern MISSING_PACKAGE = Pattern.compile("osgi\\.wiring\\.package=([\\w.]+)");

    private final BundleContext context;
    private final List<Bundle> installed = new ArrayList<>();
    private final List<Bundle> removed = new ArrayList<>();

    Installer(BundleContext context) {
        this.context = context;
    }

    void install(List<Path> jars) throws LaunchException {
        forgetRemoved();
        Map<Bundle, Path> bundles = new LinkedHashMap<>();
        List<String> problems = new ArrayList<>();
        for (Path jar : jars) {
            try {
                bundles.put(findOrInstall(jar), jar);
            } catch (IOException | BundleException | IllegalArgumentException e) {
                problems.add(jar + " cannot be installed: " + e.getMessage());
            }
        }
        bundles.forEach((bundle, jar) -> {
            try {
                if ((bundle.adapt(BundleRevision.class).getTypes() & BundleRevision.TYPE_FRAGMENT) == 0) {
                    bundle.start(Bundle.START_TRANSIENT);
                }
            } catch (BundleException e) {
                problems.add(jar + " cannot start: " + explain(e));
            }
        });
        if (!problems.isEmpty()) {
            throw new LaunchException(String.join("\n", problems));
        }
    }

    void uninstall() {
        Collections.reverse(installed);
        for (Bundle bundle : installed) {
            try {
                bundle.uninstall();
                removed.add(bundle);
            } catch (BundleException | IllegalStateException alreadyGoing) {
                // Someone has uninstalled it, or the framework is stopping and takes it along.
            }
        }
        installed.clear();
    }

    private Bundle findOrInstall(Path jar) throws IOException, BundleException {
        Attributes headers;
        try (JarFile file = new JarFile(jar.toFile())) {
            headers = Objects.requireNonNullElseGet(file.getManifest(), Manifest::new)
                    .getMainAttributes();
        }
        String header = headers.getValue(Constants.BUNDLE_SYMBOLICNAME);
        if (header == null) {
            throw new BundleException("it is not an OSGi bundle, as it has no Bundle-SymbolicName. Build it with bnd");
        }
        String name = header.split(";", 2)[0].strip();
        Version version = Version.parseVersion(headers.getValue(Constants.BUNDLE_VERSION));
        for (Bundle present : context.getBundles()) {
            if (name.equals(present.getSymbolicName()) && version.equals(present.getVersion())) {
                return present;
            }
        }
        // From a stream, so the framework runs a copy of its own and the jar may be rebuilt meanwhile.
        try (InputStream in = Files.newInputStream(jar)) {
            Bundle bundle = context.installBundle("orrery:" + name + "/" + version, in);
            installed.add(bundle);
            return bundle;
        }
    }

    /** Until a refresh, the packages of an uninstalled bundle would be preferred to those of its successor. */
    private void forgetRemoved() throws LaunchException {
        if (removed.isEmpty()) {
            return;
        }
        CountDownLatch done = new CountDownLatch(1);
        context.getBundle(Constants.SYSTEM_BUNDLE_LOCATION)
                .adapt(FrameworkWiring.class)
                .refreshBundles(List.copyOf(removed), event -> done.countDown());
        try {
            if (!done.await(REFRESH_SECONDS, TimeUnit.SECONDS)) {
                throw new LaunchException("the framework has not let go of the bundles of the system that ran before");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new LaunchException("the start was interrupted", e);
        }
        removed.clear();
    }

    private static String explain(BundleException failure) {
        if (failure.getCause() != null && failure.getType() == BundleException.ACTIVATOR_ERROR) {
            return "its activator threw " + failure.getCause();
        }
        // The message follows the chain of imports, so the last package that it names is the one that nobody has.
        return MISSING_PACKAGE
                .matcher(String.valueOf(failure.getMessage()))
                .results()
                .reduce((earlier, later) -> later)
                .map(found -> "it needs the package " + found.group(1)
                        + ", which no bundle exports in a version that fits. List the bundle that does under bundles:")
                .orElse(String.valueOf(failure.getMessage()));
    }
}
