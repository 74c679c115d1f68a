package org.orrery.faults;

/** What is remembered of one symptom between checks. Each kind of symptom says what it keeps in the last three fields. */
final class Track {
    /** The symptom in words, by which it is also known again after a swap. */
    final String symptom;

    boolean present;
    boolean begun;
    long mark;
    long nanos;

    Track(String symptom) {
        this.symptom = symptom;
    }

    void takeOverIfSame(Track before) {
        if (symptom.equals(before.symptom)) {
            present = before.present;
            begun = before.begun;
            mark = before.mark;
            nanos = before.nanos;
        }
    }

    void reset() {
        present = false;
        begun = false;
        nanos = 0;
    }
}
