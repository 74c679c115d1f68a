package org.orrery.watchdog;

import java.util.concurrent.atomic.AtomicLong;
import org.orrery.watchdog.Watchdog.Action;

/** The state of one entry. Any thread may {@link #pet} it; all else needs the watchdog's lock. */
final class Watch {
    /** What a tick finds. */
    enum Finding {
        IN_TIME,
        NEWLY_LATE,
        STILL_LATE,
        BACK
    }

    private final AtomicLong ticksSincePet = new AtomicLong();
    private int limit;
    private Action action;
    private boolean late;

    Watch(int limit, Action action) {
        this.limit = limit;
        this.action = action;
    }

    void pet() {
        ticksSincePet.set(0);
    }

    Finding tick() {
        boolean wasLate = late;
        late = action != Action.DISABLED && ticksSincePet.incrementAndGet() > limit;
        if (late) {
            return wasLate ? Finding.STILL_LATE : Finding.NEWLY_LATE;
        }
        return wasLate ? Finding.BACK : Finding.IN_TIME;
    }

    /** Gives it its whole limit again. */
    void restart() {
        pet();
        late = false;
    }

    int limit() {
        return limit;
    }

    void setLimit(int ticks) {
        limit = ticks;
        restart();
    }

    Action action() {
        return action;
    }

    /** If it is late, the next tick takes the new action. */
    void setAction(Action next) {
        if (next == Action.DISABLED) {
            restart();
        } else if (next != action) {
            late = false;
        }
        action = next;
    }
}
