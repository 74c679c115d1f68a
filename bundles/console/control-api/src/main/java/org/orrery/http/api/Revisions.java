package org.orrery.http.api;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.orrery.assembly.Plan;
import org.orrery.assembly.RunningPlan;
import org.orrery.component.ConnectorException;
import org.orrery.component.Refusal;
import org.orrery.connector.EventHistory;
import org.orrery.console.connector.SampleHistory;
import org.orrery.control.operations.Instances;
import org.orrery.control.operations.SystemAccess;
import org.orrery.launch.RunningBundle;
import org.orrery.launch.Updates;
import org.orrery.model.ChannelDefinition;
import org.orrery.model.Dictionary;
import org.orrery.model.Entry;
import org.orrery.model.Section;

/** Numbers the forms that a system takes. Any thread may call it. */
final class Revisions {

    private final SystemAccess access;
    private final RunningPlan running;
    private final Probe probe;
    private final Cadences cadences;
    private final Map<Integer, Long> firstSamples = new HashMap<>();
    private @Nullable Revision latest;

    Revisions(SystemAccess access, RunningPlan running, Probe probe, Cadences cadences) {
        this.cadences = cadences;
        this.access = access;
        this.running = running;
        this.probe = probe;
    }

    @SuppressWarnings("ReferenceEquality") // An update makes new ones, and to compare their contents takes long.
    synchronized Revision now() {
        Plan plan = running.plan();
        Dictionary dictionary = access.view().dictionary();
        List<RunningBundle> bundles = access.updates().map(Updates::bundles).orElse(List.of());
        Revision before = latest;
        // A probe that has started again counts from 0, and has no sample of an id's former meaning.
        boolean renumbered = !firstSamples.isEmpty() && samplesSoFar() < Collections.max(firstSamples.values());
        if (renumbered) {
            firstSamples.clear();
        }
        if (before != null
                && !renumbered
                && before.plan == plan
                && before.dictionary == dictionary
                && before.bundles.equals(bundles)) {
            return before;
        }
        if (before != null) {
            noteMovedIds(before.dictionary.channels(), dictionary.channels());
        }
        Revision next = new Revision(
                before == null ? 1 : before.number + 1, plan, dictionary, bundles, Map.copyOf(firstSamples));
        latest = next;
        tellProbe();
        return next;
    }

    /** The probe knows members only by index, and no periods. If it has started again, it knows nothing. */
    synchronized void tellProbe() {
        Revision told = latest;
        try {
            if (told != null) {
                probe.timetable().ifPresent(timetable -> timetable.follow(told.timetable));
            }
        } catch (Refusal stoppedMeanwhile) {
            // It is told again in a second.
        }
    }

    /** It rises whenever the events or the samples are numbered anew. */
    long restartsOfHistories() {
        return Instances.restartsBehind(EventHistory.class, access.view())
                + Instances.restartsBehind(SampleHistory.class, access.view());
    }

    /** The probe keeps samples by id, and an update may give an id to another channel, type or unit. */
    private void noteMovedIds(Section<ChannelDefinition> before, Section<ChannelDefinition> after) {
        long end = samplesSoFar();
        for (Entry<ChannelDefinition> former : before.all()) {
            if (after.byId(former.id())
                    .filter(it -> it.name().equals(former.name())
                            && it.definition().type().equals(former.definition().type())
                            && it.definition().unit().equals(former.definition().unit()))
                    .isEmpty()) {
                firstSamples.put(former.id(), end);
                cadences.forget(former.id());
            }
        }
    }

    private long samplesSoFar() {
        try {
            return new SampleCursor(probe, 0).end();
        } catch (ConnectorException stoppedMeanwhile) {
            return 0;
        }
    }
}
