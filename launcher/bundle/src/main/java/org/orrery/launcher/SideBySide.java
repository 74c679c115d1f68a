package org.orrery.launcher;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;
import org.osgi.framework.hooks.bundle.CollisionHook;
import org.osgi.framework.hooks.resolver.ResolverHook;
import org.osgi.framework.hooks.resolver.ResolverHookFactory;
import org.osgi.framework.wiring.BundleCapability;
import org.osgi.framework.wiring.BundleRequirement;
import org.osgi.framework.wiring.BundleRevision;

/**
 * While it is open, the launcher can install a bundle beside another of the same name and version, and no bundle of a setup
 * is wired to another version of one. Without that, a bundle that imports what it exports would run its predecessor's classes.
 */
final class SideBySide implements ResolverHook, AutoCloseable {
    /** How the location of each bundle that the launcher installs starts. */
    static final String LOCATION = "orrery:";

    private final List<ServiceRegistration<?>> registrations;
    private volatile Map<String, Bundle> preferred = Map.of();

    SideBySide(BundleContext context) {
        Bundle launcher = context.getBundle();
        CollisionHook collisions = (operation, installer, rivals) -> {
            if (operation == CollisionHook.INSTALLING && installer.equals(launcher)) {
                rivals.clear();
            }
        };
        registrations = List.of(
                context.registerService(CollisionHook.class, collisions, null),
                context.registerService(ResolverHookFactory.class, (ResolverHookFactory) triggers -> this, null));
    }

    void prefer(Map<String, Bundle> bySymbolicName) {
        preferred = Map.copyOf(bySymbolicName);
    }

    @Override
    public void filterMatches(BundleRequirement requirement, Collection<BundleCapability> candidates) {
        if (preferred.containsValue(requirement.getRevision().getBundle())) {
            candidates.removeIf(
                    candidate -> isPassedOver(candidate.getRevision().getBundle()));
        }
    }

    @Override
    public void filterSingletonCollisions(BundleCapability singleton, Collection<BundleCapability> rivals) {
        if (preferred.containsKey(singleton.getRevision().getSymbolicName())) {
            rivals.clear();
        }
    }

    @Override
    public void filterResolvable(Collection<BundleRevision> candidates) {
        // Any bundle may resolve.
    }

    @Override
    public void end() {
        // It keeps nothing from one resolution to the next.
    }

    @Override
    public void close() {
        registrations.forEach(ServiceRegistration::unregister);
    }

    private boolean isPassedOver(Bundle bundle) {
        return !preferred.containsValue(bundle)
                && (bundle.getLocation().startsWith(LOCATION)
                        || preferred.containsKey(String.valueOf(bundle.getSymbolicName())));
    }
}
