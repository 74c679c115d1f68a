package org.orrery.launcher;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.orrery.assembly.AssemblyException;
import org.orrery.assembly.jar.PlainJar;
import org.orrery.assembly.jar.Provider;
import org.orrery.launch.LaunchException;
import org.orrery.launch.RunningBundle;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.Version;
import org.osgi.framework.wiring.BundleRevision;
import org.osgi.framework.wiring.BundleWiring;
import org.osgi.framework.wiring.FrameworkWiring;

/** Puts the jars of a system in the framework, and takes them out again. It never removes a bundle that it found there. */
final class Installer {
    private static final long REFRESH_SECONDS = 10;
    private static final Pattern FRAMEWORK_EXTENSION = Pattern.compile("^\\s*system\\.bundle|extension\\s*:=");
    private static final String WRAPPED = "wrapped.jar";
    private static final Pattern MISSING_PACKAGE = Pattern.compile("osgi\\.wiring\\.package=([\\w.]+)");

    private final BundleContext context;
    private final List<Bundle> installed = new CopyOnWriteArrayList<>();

    /** The framework takes a location that it knows for the bundle that it has, so each is used once. */
    private final AtomicLong locations = new AtomicLong();

    Installer(BundleContext context) {
        this.context = context;
    }

    /**
     * Installs and resolves what a setup needs. No code of the bundles runs.
     *
     * @param present those of its bundles that are there already
     * @param swapped the bundles to install even if the framework has one of that name and version
     * @throws LaunchException with nothing left installed
     */
    Installed install(Setup setup, Map<String, Bundle> present, Set<String> swapped) throws LaunchException {
        Map<String, Bundle> bundles = new LinkedHashMap<>();
        List<Bundle> fresh = new ArrayList<>();
        List<String> problems = new ArrayList<>();
        try (SideBySide hooks = new SideBySide(context)) {
            for (Jar jar : setup.jars().values()) {
                try {
                    Optional<Bundle> found = Optional.ofNullable(present.get(jar.name()))
                            .or(() -> swapped.contains(jar.name()) ? Optional.empty() : provided(jar));
                    bundles.put(jar.name(), found.isPresent() ? found.get() : install(jar, fresh));
                } catch (IOException | BundleException | IllegalArgumentException e) {
                    problems.add(jar.name() + " cannot be installed: " + e.getMessage());
                }
            }
            hooks.prefer(bundles);
            if (!wiring().resolveBundles(fresh)) {
                problems.addAll(whyUnresolved(setup, bundles, swapped));
            }
        }
        if (!problems.isEmpty()) {
            uninstall(fresh);
            throw new LaunchException(String.join("\n", problems));
        }
        return new Installed(setup, bundles);
    }

    void start(Collection<Bundle> bundles) throws LaunchException {
        List<String> problems = bundles.stream()
                .flatMap(bundle -> tryStart(bundle, "the bundle " + bundle.getSymbolicName()).stream())
                .toList();
        if (!problems.isEmpty()) {
            throw new LaunchException(String.join("\n", problems));
        }
    }

    /** The bundles of ours that are not among those to keep, and that none of those, nor any other, imports from. */
    List<Bundle> spare(Set<Bundle> keep) {
        List<Bundle> spare = new ArrayList<>(installed);
        spare.removeAll(keep);
        boolean shrank = true;
        while (shrank) {
            List<Bundle> going = List.copyOf(spare);
            shrank = spare.removeIf(bundle -> !going.containsAll(importersOf(bundle)));
        }
        return spare;
    }

    void uninstall(List<Bundle> bundles) {
        for (int i = bundles.size() - 1; i >= 0; i--) {
            try {
                installed.remove(bundles.get(i));
                if (!extendsTheFramework(bundles.get(i))) {
                    bundles.get(i).uninstall();
                }
            } catch (BundleException | IllegalStateException alreadyGoing) {
                // Someone has uninstalled it, or the framework is stopping and takes it along.
            }
        }
    }

    void uninstallAll() {
        uninstall(List.copyOf(installed));
    }

    /**
     * Removes what earlier systems left. A framework that keeps its cache still has the bundles of one that was killed, and
     * until a refresh the packages of an uninstalled bundle would be preferred to those of its successor.
     */
    void forgetEarlier() throws LaunchException {
        uninstall(Arrays.stream(context.getBundles())
                .filter(bundle -> bundle.getLocation().startsWith(SideBySide.LOCATION))
                .toList());
        List<Bundle> removed = wiring().getRemovalPendingBundles().stream()
                .filter(bundle -> bundle.getLocation().startsWith(SideBySide.LOCATION))
                .toList();
        if (removed.isEmpty()) {
            return;
        }
        CountDownLatch done = new CountDownLatch(1);
        wiring().refreshBundles(removed, event -> done.countDown());
        try {
            if (!done.await(REFRESH_SECONDS, TimeUnit.SECONDS)) {
                throw new LaunchException("the framework has not let go of the bundles of the system that ran before");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new LaunchException("the start was interrupted", e);
        }
    }

    /** Its name, and the start of the hash that its location holds. */
    static String labelOf(Bundle bundle) {
        String[] parts = bundle.getLocation().split("/", -1);
        return bundle.getSymbolicName() + " (" + parts[parts.length - 2].substring(0, RunningBundle.SHORT_HASH) + ")";
    }

    /** The other bundles that use its classes. */
    static Set<Bundle> importersOf(Bundle bundle) {
        BundleWiring wiring = bundle.adapt(BundleWiring.class);
        return wiring == null
                ? Set.of()
                : Stream.of(BundleRevision.PACKAGE_NAMESPACE, BundleRevision.BUNDLE_NAMESPACE)
                        .flatMap(namespace -> wiring.getProvidedWires(namespace).stream())
                        .map(wire -> wire.getRequirer().getBundle())
                        .filter(other -> !other.equals(bundle) && other.getState() != Bundle.UNINSTALLED)
                        .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    /** The planner explains what it can, as it does for {@code orrery check}. For the rest there are the framework's words. */
    private List<String> whyUnresolved(Setup setup, Map<String, Bundle> bundles, Set<String> swapped) {
        List<String> refusals = new ArrayList<>();
        // Only an attempt to start tells why, and it ends before any code runs.
        bundles.forEach((name, bundle) -> {
            if (bundle.getState() == Bundle.INSTALLED) {
                tryStart(
                                bundle,
                                swapped.contains(name)
                                        ? "the new " + name
                                        : setup.jar(name).origin().toString())
                        .ifPresent(refusals::add);
            }
        });
        try {
            if (!refusals.isEmpty()) {
                setup.assembly()
                        .check(setup.jars().values().stream().map(Jar::standIn).toList(), providersBeside(setup));
            }
            return refusals;
        } catch (AssemblyException explained) {
            return List.of(swapped.stream()
                            .map(name -> "the new " + name + " cannot start:\n")
                            .collect(Collectors.joining())
                    + explained.getMessage());
        }
    }

    /** Those that {@link SideBySide} lets the bundles of a setup import from. */
    private List<Provider> providersBeside(Setup setup) {
        return Arrays.stream(context.getBundles())
                .filter(bundle -> !bundle.getLocation().startsWith(SideBySide.LOCATION))
                .map(bundle -> Provider.of(header -> bundle.getHeaders("").get(header)))
                .filter(provider -> !setup.jars().containsKey(provider.symbolicName()))
                .toList();
    }

    /** The bundle of this name and version that somebody else has installed, as the host does the API. */
    private Optional<Bundle> provided(Jar jar) {
        Version version = Version.parseVersion(jar.copy().version());
        return Arrays.stream(context.getBundles())
                .filter(bundle -> jar.name().equals(bundle.getSymbolicName()) && version.equals(bundle.getVersion()))
                .filter(bundle -> !installed.contains(bundle))
                .findFirst();
    }

    private Bundle install(Jar jar, List<Bundle> fresh) throws IOException, BundleException {
        Path wrapped = context.getDataFile(WRAPPED).toPath();
        try (InputStream in = Files.newInputStream(
                PlainJar.wrap(jar.copy().file(), wrapped) ? wrapped : jar.copy().file())) {
            Bundle bundle = context.installBundle(
                    SideBySide.LOCATION + jar.name() + "/" + jar.copy().hash() + "/" + locations.incrementAndGet(), in);
            installed.add(bundle);
            fresh.add(bundle);
            return bundle;
        } finally {
            Files.deleteIfExists(wrapped);
        }
    }

    /** To remove such a bundle would restart the framework. It stays, and a later system finds it provided. */
    private static boolean extendsTheFramework(Bundle bundle) {
        return FRAMEWORK_EXTENSION
                .matcher(String.valueOf(bundle.getHeaders("").get(Constants.FRAGMENT_HOST)))
                .find();
    }

    private FrameworkWiring wiring() {
        return context.getBundle(Constants.SYSTEM_BUNDLE_LOCATION).adapt(FrameworkWiring.class);
    }

    private static Optional<String> tryStart(Bundle bundle, String what) {
        try {
            if ((bundle.adapt(BundleRevision.class).getTypes() & BundleRevision.TYPE_FRAGMENT) == 0) {
                bundle.start(Bundle.START_TRANSIENT);
            }
            return Optional.empty();
        } catch (BundleException e) {
            return Optional.of(what + " cannot start: " + explain(e));
        }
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
                        + ", which no bundle exports in a version that fits. List the bundle that does under bundles.")
                .orElse(String.valueOf(failure.getMessage()));
    }
}
