package specimen.rig;

import static org.orrery.component.Kind.*;
import static org.orrery.component.Severity.*;

import org.orrery.component.*;
import org.orrery.connector.Tick;
import org.orrery.packed.*;

/** Does what the tests of the console want to see. */
@Passive
public final class Rig {
    @Packed
    record Position(int across, int down) {}

    interface Outputs {
        @Telemetry
        void position(Position value);

        @Telemetry
        void serial(@U64 long number);

        @Event(severity = ACTIVITY_HI, format = "{}")
        void said(@MaxLength(80) String text);

        @Event(severity = ACTIVITY_LO, format = "Number {}")
        void counted(int number);
    }

    private final Outputs out;
    private int dawdleMillis;

    Rig(Outputs out) {
        this.out = out;
    }

    @Input(type = Tick.class, kind = GUARDED)
    @SuppressWarnings("replay")
    void tick(long time, int count) {
        out.position(new Position(count % 17, 0));
        out.serial(-2);
        for (long end = System.nanoTime() + dawdleMillis * 1_000_000L; System.nanoTime() < end; ) {
            Thread.onSpinWait();
        }
        dawdleMillis = 0;
    }

    /** Raises an event with a text. */
    @Command(kind = GUARDED)
    void say(@MaxLength(80) String text) {
        out.said(text);
    }

    /** Makes its next tick slow. */
    @Command(kind = GUARDED)
    void dawdle(int millis) {
        dawdleMillis = millis;
    }

    /** Raises many events at once. */
    @Command(kind = GUARDED)
    void count(int to) {
        for (int number = 1; number <= to; number++) {
            out.counted(number);
        }
    }
}
