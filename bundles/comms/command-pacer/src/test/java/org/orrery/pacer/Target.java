package org.orrery.pacer;

import static org.orrery.component.Kind.ASYNC;
import static org.orrery.component.Kind.GUARDED;

import java.util.function.IntConsumer;
import org.orrery.component.Active;
import org.orrery.component.Command;

/** A target with a small queue, and a command of each lane. */
@Active(queueDepth = 8)
final class Target {
    static final int QUEUED = 0;
    static final int URGENT = 1;
    static final int DIRECT = 2;

    transient volatile IntConsumer onCommand = number -> {};

    @Command(kind = ASYNC, id = QUEUED)
    void queued(int number) {
        onCommand.accept(number);
    }

    @Command(kind = ASYNC, id = URGENT, priority = 9)
    void urgent(int number) {
        onCommand.accept(number);
    }

    @Command(kind = GUARDED, id = DIRECT)
    void direct(int number) {
        onCommand.accept(number);
    }
}
