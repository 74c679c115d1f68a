package org.orrery.launcher;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.orrery.assembly.Assembly;
import org.orrery.assembly.AssemblyException;
import org.orrery.assembly.Ledger;
import org.orrery.assembly.Plan;
import org.orrery.launcher.store.JarStore;
import org.orrery.launcher.store.StoreException;
import org.orrery.model.InstanceSpec;

/**
 * All that decides what a system is. It depends on no file that a user may edit or rebuild.
 *
 * @param jars by symbolic name, in the order of installation
 * @param names the symbolic name of each jar, by the path that the plan has for it
 * @param instances by the symbolic name of their bundle
 */
record Setup(
        Assembly assembly,
        Plan plan,
        Map<String, Jar> jars,
        Map<Path, String> names,
        Map<String, List<InstanceSpec>> instances) {

    /** Plans with the versions that are given, and takes a copy of each other jar that the plan calls for. */
    static Setup of(Assembly assembly, Map<String, Jar> given, Ledger ids, JarStore store)
            throws AssemblyException, StoreException {
        Plan plan = assembly.plan(given.values().stream().map(Jar::standIn).toList(), ids);
        Map<Path, Jar> byCopy = new HashMap<>();
        given.values().forEach(jar -> byCopy.put(jar.copy().file(), jar));
        Map<String, Jar> jars = new LinkedHashMap<>();
        Map<Path, String> names = new HashMap<>();
        for (Path path : plan.bundles()) {
            Jar jar = byCopy.containsKey(path) ? byCopy.get(path) : new Jar(store.add(path), path);
            jars.put(jar.name(), jar);
            names.put(path, jar.name());
        }
        Map<String, List<InstanceSpec>> instances = plan.instances().stream()
                .collect(Collectors.groupingBy(
                        spec -> requireNonNull(names.get(plan.jars().get(spec.name()))),
                        Collectors.toUnmodifiableList()));
        return new Setup(assembly, plan, jars, names, instances);
    }

    Jar jar(String symbolicName) {
        return requireNonNull(jars.get(symbolicName), symbolicName);
    }

    /** The symbolic name of the bundle that has an instance's component. */
    String bundleOf(String instance) {
        return requireNonNull(names.get(plan.jars().get(instance)), instance);
    }

    List<InstanceSpec> instancesOf(String symbolicName) {
        return instances.getOrDefault(symbolicName, List.of());
    }
}
