package org.orrery.watchdog;

import java.util.concurrent.atomic.AtomicLong;
import org.orrery.model.Names;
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

    /** The entry's name, whatever its case and underscores. */
    private final String key;

    private final int givenLimit;
    private final Action givenAction;
    private final AtomicLong ticksSincePet = new AtomicLong();
    private int limit;
    private Action action;
    private boolean late;

    Watch(Watchdog.Entry entry) {
        key = Names.key(entry.name());
        givenLimit = entry.limit();
        givenAction = entry.action();
        limit = givenLimit;
        action = givenAction;
    }

    boolean hasNameOf(Watch other) {
        return key.equals(other.key);
    }

    /** Goes on from the same entry's earlier watch. What the assembly has changed since acts as a command would. */
    void takeOver(Watch before) {
        ticksSincePet.set(before.ticksSincePet.get());
        late = before.late;
        limit = before.limit;
        action = before.action;
        if (givenLimit != before.givenLimit) {
            setLimit(givenLimit);
        }
        if (givenAction != before.givenAction) {
            setAction(givenAction);
        }
    }

    boolean isLate() {
        return late;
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
