package org.orrery.itests.components;

import java.util.concurrent.atomic.AtomicLong;
import org.orrery.component.Input;
import org.orrery.component.Kind;
import org.orrery.component.Outlet;
import org.orrery.component.Output;
import org.orrery.component.Passive;
import org.orrery.connector.Tick;
import org.orrery.connector.TimeSource;

/** Serves balls to another, and returns each that has strokes left. */
@Passive
public final class Player {

    interface Outputs {
        @Output
        Outlet<Tick> shot();
    }

    private final Outputs out;
    private final AtomicLong ended = new AtomicLong();

    Player(Outputs out) {
        this.out = out;
    }

    /** Sends so many balls, each for so many further strokes. */
    @Input(type = Tick.class, kind = Kind.SYNC)
    void serve(long strokes, int balls) {
        Tick shot = out.shot().waiting();
        for (int ball = 0; ball < balls; ball++) {
            shot.tick(strokes, ball);
        }
    }

    /** One thread calls it. */
    @Input(type = Tick.class, kind = Kind.SYNC)
    void ball(long strokes, int number) {
        if (strokes > 0) {
            out.shot().get().tick(strokes - 1, number);
        } else {
            ended.setRelease(ended.getPlain() + 1);
        }
    }

    /** How many balls have ended here. */
    @Input(type = TimeSource.class, kind = Kind.SYNC)
    long score() {
        return ended.get();
    }
}
