package org.orrery.itests.simulator;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.orrery.component.ConnectorException;
import org.orrery.connector.Incident;
import org.orrery.model.Buffers;
import org.orrery.packed.Unpacker;
import org.orrery.runtime.Engine;
import org.orrery.runtime.Instance;

/** Rule 7: each throw is counted and reported under its instance and input, and nothing throws that was not made to. */
final class FaultAccount implements Account {
    private static final int HANDLER_FAILED = Blueprint.event("reporter.Handler_Failed");

    private final Engine engine;
    private final Logbook logbook;
    private final Map<Instance, Long> throwsSeen = new LinkedHashMap<>();
    private final List<Site> unreported = new ArrayList<>();
    /** The reporter rations its events, so only the first throw at each site is sure of one. */
    private final Set<String> sitesThatThrew = new HashSet<>();

    private final Set<String> eventsOwed = new TreeSet<>();
    private final Set<String> away = new HashSet<>();

    FaultAccount(Engine engine, Logbook logbook) {
        this.engine = engine;
        this.logbook = logbook;
    }

    @Override
    public void threw(Site site, Throwable fault) {
        // A get whose receiver threw or is away throws in its turn.
        if (!(fault instanceof Mischief.Injected || fault instanceof ConnectorException)) {
            logbook.violated(
                    "no throw of its own",
                    site + " threw " + fault + " at "
                            + Stream.of(fault.getStackTrace()).limit(6).toList());
        }
        logbook.count(Occurrence.HANDLER_THREW);
        throwsSeen.merge(engine.instance(site.instance()).orElseThrow(), 1L, Long::sum);
        if (!away.contains("reporter")) {
            unreported.add(site);
        }
        String name = site.instance() + "." + site.name();
        if (sitesThatThrew.add(name) && away.isEmpty()) {
            eventsOwed.add(name);
        }
    }

    @Override
    public void reported(Incident incident, String instance, String connector, String detail) {
        if (incident == Incident.HANDLER_FAILED
                && !unreported.removeIf(site -> site.is(instance, withoutIndex(connector)))
                && !away.contains("reporter")) {
            logbook.violated("no throw of its own", instance + "." + connector + " threw " + detail);
        }
    }

    @Override
    public void offering(Offer offer) {
        if (!eventsOwed.isEmpty() && offer.site.is("logger", "events")) {
            Unpacker event = offer.fields();
            event.i64();
            if (event.u16() == HANDLER_FAILED) {
                Unpacker parameters = new Unpacker().reset(event.bytes(Buffers.MAX));
                eventsOwed.remove(parameters.string(Buffers.MAX) + "." + withoutIndex(parameters.string(Buffers.MAX)));
            }
        }
    }

    @Override
    public void stopping(String instance) {
        if (instance.equals("reporter") || instance.equals("logger")) {
            away.add(instance);
            eventsOwed.clear();
        }
    }

    @Override
    public void restarted(String instance) {
        away.remove(instance);
    }

    @Override
    public void checkStep() {
        if (!unreported.isEmpty()) {
            logbook.violated("throw reported", unreported.get(0) + " threw, and that was not reported");
        }
        throwsSeen.forEach((instance, count) -> {
            if (instance.faults() != count) {
                logbook.violated(
                        "throw counted",
                        instance.name() + " threw " + count + " times, and counts " + instance.faults());
            }
        });
    }

    @Override
    public Optional<String> owed() {
        return eventsOwed.stream().findFirst().map(site -> "no event says that " + site + " threw");
    }

    private static String withoutIndex(String label) {
        return label.contains("[") ? label.substring(0, label.indexOf('[')) : label;
    }
}
