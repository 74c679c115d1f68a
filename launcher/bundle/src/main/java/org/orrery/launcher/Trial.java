package org.orrery.launcher;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.orrery.model.InstanceSpec;
import org.osgi.framework.Bundle;

/**
 * The way back from the swaps since the last confirmation.
 *
 * @param confirmed what a rollback returns to
 * @param bundles the confirmed version of each bundle that is on trial, which stays installed
 * @param originals the jars of those versions, which {@code confirmed} lacks if the bundle came during the trial
 * @param components the objects of those versions, by instance, as they were when they retired
 */
record Trial(Setup confirmed, Map<String, Bundle> bundles, Map<String, Jar> originals, Map<String, Object> components) {

    static Trial from(Setup confirmed) {
        return new Trial(confirmed, Map.of(), Map.of(), Map.of());
    }

    /** With one more bundle on trial. If it is already, the way back stays as it was. */
    Trial with(String symbolicName, Installed before, Map<String, Object> retired) {
        if (bundles.containsKey(symbolicName)) {
            return this;
        }
        Map<String, Bundle> moreBundles = new LinkedHashMap<>(bundles);
        moreBundles.put(symbolicName, before.bundle(symbolicName));
        Map<String, Jar> moreOriginals = new LinkedHashMap<>(originals);
        moreOriginals.put(symbolicName, before.setup().jar(symbolicName));
        Map<String, Object> moreComponents = new HashMap<>(components);
        for (InstanceSpec spec : before.setup().instancesOf(symbolicName)) {
            Optional.ofNullable(retired.get(spec.name()))
                    .ifPresent(component -> moreComponents.put(spec.name(), component));
        }
        return new Trial(confirmed, moreBundles, moreOriginals, moreComponents);
    }

    Trial returningTo(Setup setup) {
        return new Trial(setup, bundles, originals, components);
    }

    /** Whether a bundle that would run after a rollback uses the classes of a version that the rollback takes away. */
    boolean isImportedFrom(Installed present) {
        Map<String, Bundle> afterwards = new HashMap<>(present.bundles());
        afterwards.replaceAll(bundles::getOrDefault);
        return present.bundles().values().stream()
                .filter(bundle -> !afterwards.containsValue(bundle))
                .flatMap(tried -> Installer.importersOf(tried).stream())
                .anyMatch(afterwards::containsValue);
    }

    boolean covers(String symbolicName) {
        return bundles.containsKey(symbolicName);
    }

    /** The versions to plan a rollback with: the confirmed ones, and for any bundle that has come since, the one it came in. */
    Map<String, Jar> jars(Setup present) {
        Map<String, Jar> jars = new LinkedHashMap<>(present.jars());
        jars.putAll(confirmed.jars());
        jars.putAll(originals);
        return jars;
    }
}
