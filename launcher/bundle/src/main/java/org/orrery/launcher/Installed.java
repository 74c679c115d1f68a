package org.orrery.launcher;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import org.orrery.assembly.Plan;
import org.osgi.framework.Bundle;

/**
 * A setup whose jars are in the framework.
 *
 * @param bundles by symbolic name
 */
record Installed(Setup setup, Map<String, Bundle> bundles) {

    Plan plan() {
        return setup.plan();
    }

    Bundle bundle(String symbolicName) {
        return requireNonNull(bundles.get(symbolicName), symbolicName);
    }

    Bundle bundleOf(String instance) {
        return bundle(setup.bundleOf(instance));
    }
}
