package org.orrery.launcher;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.orrery.assembly.Difference;
import org.orrery.launch.UpdateException;
import org.orrery.launch.UpdateReport;
import org.orrery.model.Names;
import org.orrery.runtime.state.Carrier;
import org.orrery.runtime.state.CarryException;
import org.osgi.framework.Bundle;
import org.osgi.framework.wiring.BundleWiring;

/** Compares what runs with what has been installed beside it. It loads classes, and runs none of their code. */
final class Inspection {
    private static final String CLASS = ".class";
    private static final int MOST_NAMED = 5;

    private Inspection() {}

    /** Refuses a bundle that cannot be replaced alone, whatever its new version is like. */
    static void checkReplaceable(Installed present, String symbolicName) throws UpdateException {
        // An importer that is on trial is there in two versions.
        List<String> importers = Installer.importersOf(present.bundle(symbolicName)).stream()
                .map(Bundle::getSymbolicName)
                .distinct()
                .sorted()
                .toList();
        if (!importers.isEmpty()) {
            int named = Math.min(importers.size(), MOST_NAMED);
            throw new UpdateException(
                    symbolicName + " cannot be swapped, as its packages are imported by "
                            + String.join(", ", importers.subList(0, named))
                            + (named < importers.size() ? " and " + (importers.size() - named) + " more" : "")
                            + ", which would keep the old classes. Put shared types in a bundle of their own, and restart to change that.");
        } else if (present.setup().instancesOf(symbolicName).isEmpty()) {
            throw new UpdateException(
                    symbolicName + " has no component that has an instance here. Restart to replace it.");
        }
    }

    /**
     * The lines of an {@link UpdateReport}.
     *
     * @param back whether it is a rollback, which carries what state it can and is never refused for that
     */
    static List<String> changes(Installed before, Installed after, boolean back) throws UpdateException {
        List<String> lines = new ArrayList<>();
        for (Jar jar : after.setup().jars().values()) {
            Jar former = before.setup().jars().get(jar.name());
            if (former == null) {
                lines.add("+ bundle " + jar.name() + " " + jar.label());
            } else if (!before.bundle(jar.name()).equals(after.bundle(jar.name()))) {
                lines.add("~ bundle " + jar.name() + ": " + former.label() + " -> "
                        + (jar.hasContentOf(former) ? "the same content" : jar.label()));
                if (!back) {
                    lines.addAll(stateChanges(before, after, jar.name()));
                }
            }
        }
        before.setup().jars().keySet().stream()
                .filter(name -> !after.bundles().containsKey(name))
                .forEach(name -> lines.add("- bundle " + name));
        lines.addAll(Difference.between(before.plan(), after.plan()));
        after.plan().jarWarnings().stream()
                .filter(warning -> !before.plan().jarWarnings().contains(warning))
                .forEach(warning -> lines.add("Warning: " + warning));
        return lines;
    }

    private static List<String> stateChanges(Installed before, Installed after, String symbolicName)
            throws UpdateException {
        Set<String> classes = classesOf(after, symbolicName);
        classes.retainAll(classesOf(before, symbolicName));
        List<String> lines = new ArrayList<>();
        for (String className : classes) {
            String name = Names.simple(className);
            try {
                Bundle bundle = after.bundle(symbolicName);
                Class<?> type = bundle.loadClass(className);
                preload(bundle, type.getPackageName());
                for (String line : Carrier.compare(before.bundle(symbolicName).loadClass(className), type)) {
                    lines.add("    " + line + (classes.size() > 1 ? ", in " + name : ""));
                }
            } catch (CarryException e) {
                throw new UpdateException("the state of " + name + " cannot be carried: " + e.getMessage());
            } catch (ClassNotFoundException | LinkageError | TypeNotPresentException e) {
                throw new UpdateException("the new " + name + " cannot be loaded (" + e + "). Build the bundle again.");
            }
        }
        return lines;
    }

    private static Set<String> classesOf(Installed installed, String symbolicName) {
        return installed.setup().instancesOf(symbolicName).stream()
                .map(spec -> spec.component().className())
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    /** A class that was first needed in a handler would be read from the disk on a rate group's thread. */
    private static void preload(Bundle bundle, String packageName) throws ClassNotFoundException {
        for (String path : bundle.adapt(BundleWiring.class)
                .listResources(packageName.replace('.', '/'), "*" + CLASS, BundleWiring.LISTRESOURCES_LOCAL)) {
            bundle.loadClass(path.substring(0, path.length() - CLASS.length()).replace('/', '.'));
        }
    }
}
