package org.orrery.faults;

import java.util.concurrent.atomic.AtomicReference;

/** Holds an event that trips a rule, from when any thread raises it until the responder's thread takes it. */
final class CueSlot {
    private final AtomicReference<String> cause = new AtomicReference<>("");

    /** Says whether the slot was empty. If not, it keeps the earlier cause. */
    boolean offer(String event) {
        return cause.getAndAccumulate(event, (held, offered) -> held.isEmpty() ? offered : held)
                .isEmpty();
    }

    /** Empties it, and gives the cause or an empty text. */
    String take() {
        return cause.getAndSet("");
    }
}
