package org.orrery.faults;

/** Something that is looked for at every check, and is there or not. Checking does not allocate. */
abstract class Symptom {
    final Reports out;
    final Track track;

    Symptom(Reports out, String inWords) {
        this.out = out;
        track = new Track(inWords);
    }

    /** Checks once, and reports any change. */
    final boolean hasAppeared(String rule, long now) {
        boolean before = track.present;
        track.present = isPresent(now);
        if (track.present && !before) {
            report(rule);
        } else if (before && !track.present) {
            out.symptomGone(rule, track.symptom);
        }
        return track.present && !before;
    }

    abstract boolean isPresent(long now);

    abstract void report(String rule);
}
