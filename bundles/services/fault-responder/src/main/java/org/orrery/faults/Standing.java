package org.orrery.faults;

import org.orrery.model.Names;

/** All that changes about one rule, and so all of it that a swap carries. */
final class Standing {
    final String name;

    final Progress response = new Progress();
    RuleMode mode;
    int trips;
    long trippedAt;

    private final boolean givenEnabled;
    private final String givenResponse;
    private final CueSlot cue;
    private final Track[] tracks;

    /** Why it is about to trip, or empty. */
    private String cause = "";

    Standing(RuleSettings rule, CueSlot cue, Track[] tracks) {
        this.cue = cue;
        this.tracks = tracks;
        name = rule.name();
        givenEnabled = rule.enabled();
        givenResponse = String.join("\n", rule.send());
        mode = givenEnabled ? RuleMode.WATCHING : RuleMode.DISABLED;
    }

    /** A changed {@code enabled} acts as the command would. A response under way whose commands have changed starts over. */
    void takeOverIfSame(Standing before) {
        if (!Names.match(name, before.name)) {
            return;
        }
        cue.offer(before.cue.take());
        cause = before.cause;
        mode = before.mode;
        trips = before.trips;
        trippedAt = before.trippedAt;
        response.takeOver(before.response);
        if (!givenResponse.equals(before.givenResponse)) {
            response.startOver(trippedAt);
        }
        for (Track track : tracks) {
            for (Track earlier : before.tracks) {
                track.takeOverIfSame(earlier);
            }
        }
        if (givenEnabled && !before.givenEnabled) {
            rewatchIf(RuleMode.DISABLED);
        } else if (!givenEnabled && before.givenEnabled) {
            disable();
        }
    }

    void takeCue() {
        notice(cue.take());
    }

    /** Takes a cause to trip, unless it is latched or disabled or has one already. */
    void notice(String symptom) {
        if (mode == RuleMode.WATCHING && !hasCause()) {
            cause = symptom;
        }
    }

    boolean hasCause() {
        return !cause.isEmpty();
    }

    /** Gives the cause. */
    String trip(long now, boolean latch) {
        String why = cause;
        cause = "";
        trips++;
        trippedAt = now;
        mode = latch ? RuleMode.LATCHED : mode;
        return why;
    }

    void disable() {
        mode = RuleMode.DISABLED;
        cause = "";
        response.phase = Progress.Phase.IDLE;
    }

    /** Forgets what it has seen, so that a symptom which is still there appears again. */
    void rewatchIf(RuleMode present) {
        if (mode == present) {
            mode = RuleMode.WATCHING;
            cue.take();
            for (Track track : tracks) {
                track.reset();
            }
        }
    }

    int symptomsPresent() {
        int count = 0;
        for (Track track : tracks) {
            count += track.present ? 1 : 0;
        }
        return count;
    }
}
