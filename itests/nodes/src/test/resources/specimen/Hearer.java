package specimen.hearer;

import static org.orrery.component.Kind.GUARDED;

import org.orrery.comms.*;
import org.orrery.component.*;
import org.orrery.connector.*;
import org.orrery.packed.*;

/** Counts numbered messages, and those that come out of order, twice or damaged. */
@Passive
public final class Hearer {
    static final int VERSION = 1;

    interface Outputs {
        @Telemetry
        void heard(int count);

        @Telemetry
        void wrong(int count);

        @Telemetry
        void marks(int count);

        @Telemetry
        void ticks(int count);

        @Telemetry
        void version(int number);
    }

    private final Outputs out;
    private final Context context;
    private int latest;
    private int heard;
    private int wrong;
    private int marks;
    private int ticks;

    Hearer(Outputs out, Context context) {
        this.out = out;
        this.context = context;
    }

    @Input(type = Tick.class, kind = GUARDED)
    void tick(long time, int count) {
        out.heard(heard);
        out.wrong(wrong);
        out.marks(marks);
        out.version(VERSION);
        out.ticks(++ticks);
    }

    @Input(type = ComSink.class, kind = GUARDED)
    void words(Bytes data, int number) {
        take(data);
    }

    @Input(type = BufferSink.class, kind = GUARDED)
    void parcels(long handle) {
        take(context.buffers().read(handle, new Bytes()));
        context.buffers().release(handle);
    }

    @Command(kind = GUARDED)
    void mark() {
        marks++;
    }

    private void take(Bytes data) {
        Unpacker in = new Unpacker().reset(data);
        int number = in.i32();
        boolean sound = number > latest;
        while (in.remaining() > 0) {
            sound &= in.i32() == number;
        }
        latest = number;
        heard++;
        wrong += sound ? 0 : 1;
    }
}
