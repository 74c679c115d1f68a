package org.orrery.runtime.bridge;

import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.orrery.component.Refusal;
import org.orrery.connector.NodeChange;
import org.orrery.connector.NodeListener;
import org.orrery.connector.NodeMeter;
import org.orrery.runtime.Engine;
import org.orrery.runtime.link.Link;
import org.orrery.runtime.link.Totals;

/** Tells a link's own instance what becomes of it, to be raised as events and written as telemetry. */
final class Reporter {
    private final Link link;
    private final @Nullable NearEnd listener;
    private final @Nullable NearEnd meter;

    Reporter(Link link, Engine engine, String node, Optional<String> instance, Function<Route.End, NearEnd> inputs) {
        this.link = link;
        Function<Class<?>, Optional<NearEnd>> inputOf = type -> instance.flatMap(engine::instance)
                .flatMap(owner -> owner.spec().component().inputs().stream()
                        .filter(input -> input.type().equals(type.getName()) && !input.isArrayed())
                        .findFirst()
                        .map(input -> inputs.apply(new Route.End(node, owner.name(), input.name(), 0))));
        listener = inputOf.apply(NodeListener.class).orElse(null);
        meter = inputOf.apply(NodeMeter.class).orElse(null);
    }

    void changed(NodeChange change, String node, String cause) {
        try {
            if (listener != null) {
                ((NodeListener) listener.inlet().target()).changed(change, node, cause);
            }
        } catch (Refusal stopped) {
            // The link does not depend on its instance.
        }
    }

    void figures(long valueAgeNanos) {
        Totals totals = link.totals();
        try {
            if (meter != null) {
                ((NodeMeter) meter.inlet().target())
                        .figures(
                                link.isUp(),
                                link.clock().roundTripNanos(),
                                link.clock().hostOffsetNanos(),
                                valueAgeNanos,
                                totals.sent(),
                                totals.delivered(),
                                totals.lost(),
                                totals.unconfirmed(),
                                totals.received(),
                                totals.rejectedFrames());
            }
        } catch (Refusal stopped) {
            // As above.
        }
    }
}
