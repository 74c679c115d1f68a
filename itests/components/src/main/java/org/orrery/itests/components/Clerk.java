package org.orrery.itests.components;

import java.util.concurrent.Semaphore;
import org.orrery.component.Active;
import org.orrery.component.Command;
import org.orrery.component.Default;
import org.orrery.component.Event;
import org.orrery.component.Input;
import org.orrery.component.Kind;
import org.orrery.component.SetUp;
import org.orrery.component.Severity;
import org.orrery.component.Telemetry;
import org.orrery.connector.Tick;

/** An active component whose ticks and commands share one queue, and whose thread can be held up. */
@Active(queueDepth = 8)
public final class Clerk {
    interface Outputs {
        @Event(severity = Severity.ACTIVITY_LO, format = "Holding the thread")
        void holding();

        @Event(severity = Severity.WARNING_LO, format = "Warning {}")
        void warning(int number);

        @Event(severity = Severity.FATAL, format = "The one that matters")
        void fatal();

        @Telemetry
        void ticks(int count);
    }

    /** With {@code refuses} set it cannot be constructed, and with {@code stumbles} it cannot be set up. */
    record Settings(
            @Default("false") boolean refuses,
            @Default("false") boolean stumbles) {}

    private final Outputs out;
    private final Settings settings;
    private final Semaphore released = new Semaphore(0);
    private int ticks;

    Clerk(Outputs out, Settings settings) {
        if (settings.refuses()) {
            throw new IllegalArgumentException("it was told to refuse");
        }
        this.out = out;
        this.settings = settings;
    }

    @SetUp
    void setUp() {
        if (settings.stumbles()) {
            throw new IllegalStateException("it was told to stumble");
        }
    }

    @Input(type = Tick.class, kind = Kind.ASYNC)
    void tick(long time, int count) {
        out.ticks(++ticks);
    }

    @Command(kind = Kind.ASYNC)
    void noop() {}

    @Command(kind = Kind.ASYNC)
    void explode() {
        throw new IllegalStateException("it was told to throw");
    }

    @Command(kind = Kind.ASYNC)
    void hold() {
        out.holding();
        released.acquireUninterruptibly();
    }

    @Command(kind = Kind.SYNC)
    void release() {
        released.release();
    }

    /** Raises so many warnings as fast as it can, with a FATAL just before the last. */
    @Command(kind = Kind.ASYNC)
    void storm(int warnings) {
        for (int number = 1; number <= warnings; number++) {
            if (number == warnings) {
                out.fatal();
            }
            out.warning(number);
        }
    }
}
