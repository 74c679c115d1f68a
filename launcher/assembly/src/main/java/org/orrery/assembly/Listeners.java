package org.orrery.assembly;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.orrery.assembly.source.Item;
import org.orrery.assembly.source.Place;
import org.orrery.assembly.source.Problems;

/**
 * Finds links that would listen on one port. A link is an instance with the settings {@code mode}, {@code host} and {@code port}.
 * Only those of one component are compared, since another may use another protocol.
 */
final class Listeners {
    private record Listener(String name, String component, String host, long port) {
        boolean excludes(Listener other) {
            return component.equals(other.component)
                    && port == other.port
                    && (host.equals(other.host) || isOnEveryInterface() || other.isOnEveryInterface());
        }

        private boolean isOnEveryInterface() {
            return host.matches("[0.:\\[\\]]+");
        }
    }

    private final Problems problems;
    private final List<Listener> earlier = new ArrayList<>();

    Listeners(Problems problems) {
        this.problems = problems;
    }

    void see(Part part, Map<String, Object> settings) {
        if ("Listen".equals(settings.get("mode"))
                && settings.get("host") instanceof String host
                && settings.get("port") instanceof Long port
                && port != 0) {
            Listener listener = new Listener(part.name(), part.component().className(), addressOf(host), port);
            earlier.stream()
                    .filter(listener::excludes)
                    .findFirst()
                    .ifPresent(first -> problems.add(
                            placeOfPort(part),
                            part.name() + " listens on port " + port + ", as " + first.name()
                                    + " does. Give each a port of its own."));
            earlier.add(listener);
        }
    }

    /** No name is looked up, as the check may run on another machine than the system. */
    private static String addressOf(String host) {
        return host.equalsIgnoreCase("localhost") ? "127.0.0.1" : host.toLowerCase(Locale.ROOT);
    }

    private static Place placeOfPort(Part part) {
        return part.given("config")
                .flatMap(config -> config instanceof Item.Mapping keys ? keys.get("port") : Optional.<Item>empty())
                .map(Item::place)
                .orElse(part.place());
    }
}
