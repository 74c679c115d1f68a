package org.orrery.runtime.state;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** An old object, and what it becomes. */
final class Image {
    /** Where the target comes from. */
    enum Origin {
        /** It is the successor's, held by final fields all the way. Its final values are its constructor's. */
        STRUCTURE,
        /** It is the successor's, and was in the same place. */
        REUSED,
        MADE
    }

    /** How far the target has been filled. */
    enum State {
        NEW,
        OPEN,
        DONE
    }

    /** A part of a job that cannot be had until this target has been built. */
    record Waiter(Job job, int index) {}

    final Object source;
    final Origin origin;

    /** Null while an object that is made from its parts has not been. */
    @Nullable
    Object target;

    /** In a rollback, what was in the same place when the trial began. */
    @Nullable
    Object confirmed;

    @Nullable
    Obstacle failure;

    @Nullable
    List<Waiter> waiters;

    State state = State.NEW;

    Image(Object source, @Nullable Object target, Origin origin) {
        this.source = source;
        this.target = target;
        this.origin = origin;
    }
}
