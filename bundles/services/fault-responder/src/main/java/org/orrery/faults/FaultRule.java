package org.orrery.faults;

import java.util.List;
import org.orrery.value.TypedCommand;

/** A rule, with its names looked up in the present dictionary. All that outlasts a swap is in its standing. */
record FaultRule(RuleSettings settings, List<Symptom> symptoms, List<TypedCommand> commands, Standing standing) {

    /** Looks for each symptom once. */
    void check(long now) {
        for (int i = 0; i < symptoms.size(); i++) {
            if (symptoms.get(i).hasAppeared(standing.name, now)) {
                standing.notice(symptoms.get(i).track.symptom);
            }
        }
    }
}
