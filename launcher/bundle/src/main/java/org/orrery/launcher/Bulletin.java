package org.orrery.launcher;

import java.util.List;
import java.util.concurrent.TimeUnit;
import org.orrery.connector.Incident;
import org.orrery.runtime.Incidents;

/** Tells the operators of updates, as events. It is told only what has been settled, so a report that fails changes nothing. */
final class Bulletin {
    private final Incidents incidents;

    Bulletin(Incidents incidents) {
        this.incidents = incidents;
    }

    void swapped(Jar before, Jar after, Topology.Move move) {
        tell(Incident.SWAPPED, after.name(), before.label() + " -> " + after.label(), micros(move));
    }

    void applied(List<String> changes, Topology.Move move) {
        tell(
                Incident.APPLIED,
                "",
                changes.isEmpty()
                        ? "no change"
                        : String.join("; ", changes.stream().map(String::strip).toList()),
                micros(move));
    }

    void confirmed(Jar jar) {
        tell(Incident.CONFIRMED, jar.name(), jar.label(), 0);
    }

    void rolledBack(Jar jar, String why) {
        tell(Incident.ROLLED_BACK, jar.name(), why, 0);
    }

    void refused(String verb, String why) {
        tell(Incident.UPDATE_REFUSED, verb, why.replace('\n', ' '), 0);
    }

    void notCollected(String label) {
        tell(Incident.BUNDLE_NOT_COLLECTED, "", label, 0);
    }

    void leaked(int count) {
        tell(Incident.BUNDLES_LEAKED, "", String.valueOf(count), count);
    }

    private void tell(Incident incident, String subject, String detail, long number) {
        incidents.report(incident, subject, "", detail, number);
    }

    private static long micros(Topology.Move move) {
        return TimeUnit.NANOSECONDS.toMicros(move.pause().toNanos());
    }
}
