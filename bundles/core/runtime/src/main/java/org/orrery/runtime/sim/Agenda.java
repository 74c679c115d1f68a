package org.orrery.runtime.sim;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.orrery.runtime.sim.Actor.State;

/** The virtual clock, and who is to run next. It knows no real thread or time. The scheduler's lock guards it. */
final class Agenda {
    static final long NEVER = Long.MAX_VALUE;

    /** The CPU time that a step is said to take. */
    static final long STEP_NANOS = 5_000;

    /** A step takes no time, until so many have followed each other that the machine must be saturated. */
    private static final int FREE_STEPS = 200_000;

    /** A system that never rests is looked at anyway, after so many steps. */
    private static final int STEPS_BETWEEN_LOOKS = 256;

    /** Its algorithm is specified, so a seed means the same on every Java. */
    private final Random draw;

    private final List<Actor> actors = new ArrayList<>();
    private final List<Actor> observers = new ArrayList<>();
    private final List<Actor> ready = new ArrayList<>();
    private final List<Wait> waits = new ArrayList<>();

    private volatile long now;
    private long progress;
    private long stepsSinceRest;
    private int stepsSinceLook;

    Agenda(long seed) {
        // The first numbers of neighbouring seeds would be alike.
        draw = new Random(new Random(seed).nextLong());
    }

    /** Any thread may call this. */
    long now() {
        return now;
    }

    long deadlineAfter(long nanos) {
        return nanos >= NEVER - now ? NEVER : now + Math.max(0, nanos);
    }

    /** A count that rises whenever something may have changed. */
    long progress() {
        return progress;
    }

    void noteProgress() {
        progress++;
    }

    void add(Actor actor) {
        if (actor.observes) {
            observers.add(actor);
        } else {
            actors.add(actor);
            makeReady(actor);
        }
    }

    void wake(Actor actor) {
        if (actor.state == State.IDLE) {
            makeReady(actor);
        } else {
            actor.woken = true;
        }
    }

    /** One that is in a step ends after it. */
    void stop(Actor actor) {
        actor.stopping = true;
        if (actor.state != State.RUNNING && actor.blockedIn == null) {
            remove(actor);
        }
    }

    void finishStep(Actor actor, boolean worked, long idleNanos) {
        progress += worked || actor.stopping ? 1 : 0;
        if (actor.stopping) {
            remove(actor);
        } else if (!actor.observes && (actor.woken || idleNanos <= 0)) {
            makeReady(actor);
        } else {
            actor.state = State.IDLE;
            actor.deadline = actor.observes ? NEVER : deadlineAfter(idleNanos);
        }
    }

    void block(Wait wait) {
        waits.add(wait);
        Actor actor = wait.actor;
        if (actor != null) {
            actor.state = State.BLOCKED;
            actor.blockedIn = wait;
            if (wait.deadline <= now) {
                release(wait);
            }
        }
    }

    void cancel(Wait wait) {
        waits.remove(wait);
    }

    /** Releases the waits on a monitor, the longest first. */
    void signal(Object monitor, boolean all) {
        for (int i = 0; i < waits.size(); i++) {
            Wait wait = waits.get(i);
            if (wait.monitor == monitor && !wait.signalled) {
                release(wait);
                if (!all) {
                    return;
                }
            }
        }
    }

    /** Whether a thread from outside is waiting, or with {@code leaping} whether one has asked for a leap. */
    boolean hasOutsider(boolean leaping) {
        for (int i = 0; i < waits.size(); i++) {
            Wait wait = waits.get(i);
            if (wait.actor == null && (!leaping || wait.kind == Wait.Kind.LEAP)) {
                return true;
            }
        }
        return false;
    }

    /** The {@link Actor} to step or the {@link Wait} to end, or null if nothing more is due at this instant. */
    @Nullable
    Object take() {
        if (ready.isEmpty() || stepsSinceLook >= STEPS_BETWEEN_LOOKS) {
            Object looker = takeLooker();
            if (looker != null) {
                return looker;
            }
            stepsSinceLook = 0;
            if (ready.isEmpty()) {
                return null;
            }
        }
        stepsSinceLook++;
        if (++stepsSinceRest > FREE_STEPS) {
            moveTo(now + STEP_NANOS);
        }
        int last = ready.size() - 1;
        Actor chosen = ready.set(last == 0 ? 0 : draw.nextInt(last + 1), ready.get(last));
        ready.remove(last);
        return chosen.blockedIn == null ? run(chosen) : resume(chosen.blockedIn);
    }

    /** When the next thing is due, or {@link #NEVER}. */
    long nextDeadline() {
        long next = NEVER;
        for (int i = 0; i < actors.size(); i++) {
            Actor actor = actors.get(i);
            next = actor.state == State.IDLE ? Math.min(next, actor.deadline) : next;
        }
        for (int i = 0; i < waits.size(); i++) {
            next = Math.min(next, waits.get(i).deadline);
        }
        return next;
    }

    /** Lets time pass while the system is at rest. */
    void restUntil(long time) {
        if (time > now) {
            stepsSinceRest = 0;
            moveTo(time);
        }
    }

    /** Gives up every wait, and ends every actor. */
    List<Wait> clear() {
        List<Wait> left = List.copyOf(waits);
        waits.clear();
        ready.clear();
        actors.forEach(Actor::end);
        observers.forEach(Actor::end);
        actors.clear();
        observers.clear();
        return left;
    }

    private void moveTo(long time) {
        now = time;
        for (int i = 0; i < actors.size(); i++) {
            Actor actor = actors.get(i);
            if (actor.state == State.IDLE && actor.deadline <= time) {
                makeReady(actor);
            }
        }
        for (int i = 0; i < waits.size(); i++) {
            Wait wait = waits.get(i);
            if (wait.actor != null && !wait.signalled && wait.deadline <= time) {
                release(wait);
            }
        }
    }

    /** Outsiders come last, so that they find an instant complete. */
    private @Nullable Object takeLooker() {
        for (int i = 0; i < observers.size(); i++) {
            Actor observer = observers.get(i);
            if (observer.state == State.IDLE && observer.seen != progress) {
                observer.seen = progress;
                return run(observer);
            }
        }
        Wait outsider = null;
        for (int i = 0; i < waits.size(); i++) {
            Wait wait = waits.get(i);
            boolean hasNews = wait.kind == Wait.Kind.POLL && wait.seen != progress;
            if (wait.actor == null) {
                boolean due =
                        wait.signalled || hasNews || wait.deadline < now || (wait.deadline == now && ready.isEmpty());
                outsider = outsider == null && due ? wait : outsider;
            } else if (wait.actor.state == State.BLOCKED && (hasNews || wait.signalled)) {
                return resume(wait);
            }
        }
        return outsider == null ? null : resume(outsider);
    }

    private void release(Wait wait) {
        wait.signalled = true;
        if (wait.actor != null && !wait.actor.observes) {
            makeReady(wait.actor);
        }
    }

    private Wait resume(Wait wait) {
        waits.remove(wait);
        if (wait.actor != null) {
            run(wait.actor).blockedIn = null;
        }
        return wait;
    }

    private static Actor run(Actor actor) {
        actor.state = State.RUNNING;
        return actor;
    }

    private void makeReady(Actor actor) {
        actor.state = State.READY;
        ready.add(actor);
    }

    private void remove(Actor actor) {
        ready.remove(actor);
        actors.remove(actor);
        observers.remove(actor);
        actor.end();
    }
}
