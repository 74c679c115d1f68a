package org.orrery.launcher;

import java.util.Optional;
import org.osgi.framework.Bundle;
import org.osgi.framework.ServiceReference;

/** A component class or connector type as one bundle has it. During a swap, two bundles have one of the same name. */
record Offer(long bundleId, String className) {

    static Offer of(Bundle bundle, String className) {
        return new Offer(bundle.getBundleId(), className);
    }

    /** What a Declarative Services factory says that it makes. */
    static Optional<Offer> of(ServiceReference<?> factory, String property) {
        return Optional.ofNullable(factory.getBundle())
                .flatMap(bundle -> Optional.ofNullable((String) factory.getProperty(property))
                        .map(name -> of(bundle, name)));
    }
}
