package org.orrery.runtime.sim;

import java.util.Optional;

/**
 * Tells when one step has kept the simulation for too long. It counts looks and reads no clock, so that a pause in a debugger
 * is not taken for that.
 */
final class Vigil {
    static final long LOOK_MILLIS = 100;

    private final long looksUntilStuck;
    private long seenStep = -1;
    private long looks;

    Vigil(long stuckAfterMillis) {
        looksUntilStuck = stuckAfterMillis / LOOK_MILLIS;
    }

    /** Looks at the step of this number, which is running, and gives the failure if it is stuck. */
    Optional<RuntimeException> look(long step, Actor actor, Thread thread) {
        // An observer that prints is held up for as long as its reader likes, and a thread in a write counts as
        // running.
        boolean excused = actor.observes && thread.getState() == Thread.State.RUNNABLE;
        looks = step == seenStep && !excused ? looks + 1 : 0;
        seenStep = step;
        if (looks <= looksUntilStuck) {
            return Optional.empty();
        }
        IllegalStateException stuck = new IllegalStateException("the simulation is stuck in a step of " + actor.name
                + ". A handler that loops, sleeps, or waits other than through Orrery's API stops the virtual clock");
        stuck.setStackTrace(thread.getStackTrace());
        return Optional.of(stuck);
    }
}
