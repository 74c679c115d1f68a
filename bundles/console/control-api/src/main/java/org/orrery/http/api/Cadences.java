package org.orrery.http.api;

import org.jspecify.annotations.Nullable;
import org.orrery.packed.SysTime;

/**
 * Learns which channels are written steadily, since only those can be stale: most are written when they change, and are good
 * at any age. Any thread may call it.
 */
final class Cadences {

    /** A channel is steady after so many samples, over so much time, with no gap that would have made it stale. */
    private static final int STEADY_SAMPLES = 5;

    private static final long STEADY_SPAN = 3 * SysTime.SECOND;
    private static final int MISSED_PERIODS = 3;
    private static final long LEAST_AGE = 2 * SysTime.SECOND;
    private static final int PAGE = 256;

    private static final class Streak {
        long first;
        long last;
        long samples;

        void add(long time) {
            if (samples == 0 || time - last < -LEAST_AGE || (samples > 1 && isOverdue(time))) {
                first = time;
                samples = 0;
            }
            last = time;
            samples++;
        }

        boolean isSteady() {
            return samples >= STEADY_SAMPLES && last - first >= STEADY_SPAN;
        }

        boolean isOverdue(long now) {
            return now - last > Math.max(LEAST_AGE, MISSED_PERIODS * ((last - first) / (samples - 1)));
        }
    }

    private final Probe probe;
    private final SampleCursor cursor;

    /** By id, in pages that are made as they are needed. */
    private final @Nullable Streak[] @Nullable [] streaks = new Streak[(1 << Character.SIZE) / PAGE][];

    Cadences(Probe probe) {
        this.probe = probe;
        cursor = new SampleCursor(probe, 0);
    }

    synchronized void catchUp() {
        if (probe.history().isPresent()) {
            long end = cursor.end();
            do {
                cursor.read((time, id, value) -> streakOf(id).add(time));
            } while (cursor.position() < end && cursor.hasMoved());
        }
    }

    synchronized void forget(int id) {
        streakOf(id).samples = 0;
    }

    /** Whether a channel whose latest sample has that time is overdue. */
    synchronized boolean isStale(int id, long written, long now) {
        Streak streak = streakOf(id);
        return streak.isSteady() && written - streak.last <= 0 && streak.isOverdue(now);
    }

    private Streak streakOf(int id) {
        @Nullable Streak[] page = streaks[id / PAGE];
        if (page == null) {
            page = new Streak[PAGE];
            streaks[id / PAGE] = page;
        }
        Streak streak = page[id % PAGE];
        if (streak == null) {
            streak = new Streak();
            page[id % PAGE] = streak;
        }
        return streak;
    }
}
