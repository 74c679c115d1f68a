package org.orrery.http.api;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.orrery.assembly.Plan;
import org.orrery.assembly.RunningPlan;
import org.orrery.component.Refusal;
import org.orrery.control.operations.SystemAccess;
import org.orrery.launch.RunningBundle;
import org.orrery.launch.Updates;
import org.orrery.model.Dictionary;

/** Numbers the forms that a system takes. Any thread may call it. */
final class Revisions {

    private final SystemAccess access;
    private final RunningPlan running;
    private final Probe probe;
    private @Nullable Revision latest;

    Revisions(SystemAccess access, RunningPlan running, Probe probe) {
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
        if (before != null
                && before.plan == plan
                && before.dictionary == dictionary
                && before.bundles.equals(bundles)) {
            return before;
        }
        Revision next = new Revision(before == null ? 1 : before.number + 1, plan, dictionary, bundles);
        latest = next;
        if (before != null) {
            // The probe knows members only by index, and would blame one for the time of another.
            before.groups.forEach((group, members) -> {
                if (!members.equals(next.groups.get(group))) {
                    forget(group);
                }
            });
        }
        return next;
    }

    private void forget(String group) {
        try {
            probe.reset().ifPresent(profiles -> profiles.reset(group));
        } catch (Refusal stoppedMeanwhile) {
            // It has forgotten everything.
        }
    }
}
