package org.orrery.supervisor;

/** What one rule has seen of its instance. */
final class Vigil {
    static final int MOST_FAULTS = 100;

    final String instance;
    int restarts;
    boolean givenUp;

    /** When each of the latest faults was noticed, as a ring. */
    private final long[] times = new long[MOST_FAULTS];

    private long noted;
    private long faultsSeen;
    private boolean settling;

    Vigil(String instance, long faultsSoFar) {
        this.instance = instance;
        faultsSeen = faultsSoFar;
    }

    void takeOver(Vigil before) {
        restarts = before.restarts;
        givenUp = before.givenUp;
        System.arraycopy(before.times, 0, times, 0, times.length);
        noted = before.noted;
        faultsSeen = before.faultsSeen;
        settling = before.settling;
    }

    /** Takes the instance's count of faults, and says whether a new one has met the rule. */
    boolean keepsThrowing(long faults, long now, Supervisor.RestartRule rule) {
        long fresh = settling || givenUp ? 0 : Math.min(faults - faultsSeen, MOST_FAULTS);
        faultsSeen = faults;
        settling = false;
        for (int i = 0; i < fresh; i++) {
            times[(int) (noted++ % MOST_FAULTS)] = now;
        }
        return fresh > 0
                && noted >= rule.faults()
                && now - times[(int) ((noted - rule.faults()) % MOST_FAULTS)]
                        <= rule.within().toNanos();
    }

    /** The faults up to the next check are not counted, since they may be those of the object that is being replaced. */
    void startAfresh() {
        noted = 0;
        settling = true;
    }

    void reset() {
        restarts = 0;
        givenUp = false;
        noted = 0;
    }
}
