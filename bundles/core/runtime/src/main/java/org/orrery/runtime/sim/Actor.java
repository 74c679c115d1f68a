package org.orrery.runtime.sim;

import org.jspecify.annotations.Nullable;
import org.orrery.runtime.gate.Strand;
import org.orrery.runtime.gate.StrandThread;
import org.orrery.runtime.platform.Duty;

/** One thread of the simulated machine. Unless a field says otherwise, the scheduler's lock guards it. */
final class Actor {
    enum State {
        /** Between steps, until it is woken or its deadline comes. */
        IDLE,
        READY,
        RUNNING,
        /** In the middle of a step, until it is woken or its deadline comes. */
        BLOCKED,
        ENDED
    }

    final String name;
    final Duty duty;

    /** An observer is never woken. It is stepped whenever the system has come to rest, and takes no part in the draw. */
    final boolean observes;

    State state = State.IDLE;
    long deadline = Agenda.NEVER;
    boolean stopping;

    /** What it is blocked in, until it runs again. */
    @Nullable
    Wait blockedIn;

    /** The progress that the system had made when an observer last looked. */
    long seen = -1;

    /** Whether it was woken during its step. */
    volatile boolean woken;

    /** Only its own steps write it. */
    long cpuNanos;

    private @Nullable Strand strand;

    Actor(String name, Duty duty, boolean observes) {
        this.name = name;
        this.duty = duty;
        this.observes = observes;
    }

    /** Has the calling thread stand for it, in gates and locks. */
    void mount(StrandThread thread) {
        if (strand == null) {
            strand = thread.newStrand();
        }
        thread.assume(strand);
    }

    void end() {
        state = State.ENDED;
        if (strand != null) {
            strand.end();
        }
    }
}
