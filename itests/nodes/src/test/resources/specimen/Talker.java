package specimen.talker;

import static org.orrery.component.Kind.GUARDED;

import org.orrery.comms.*;
import org.orrery.component.*;
import org.orrery.connector.*;
import org.orrery.packed.*;

/** While it is told to, sends twenty numbered messages in each tick. The last of them is a pooled buffer, if that is wired. */
@Passive
public final class Talker {
    interface Outputs {
        @Output
        ComSink words();

        @Output(optional = true)
        Outlet<BufferSink> parcels();

        @Output(optional = true)
        BufferSource allocate();

        /** How many it had sent when it was last told to stop. */
        @Telemetry
        void said(int count);

        @Telemetry
        void ticks(int count);

        @Telemetry
        void buffersOut(int count);
    }

    private final Outputs out;
    private final Context context;
    private final transient Packer filling = new Packer(3_000);
    private boolean talking;
    private int said;
    private int ticks;

    Talker(Outputs out, Context context) {
        this.out = out;
        this.context = context;
    }

    @Input(type = Tick.class, kind = GUARDED)
    void tick(long time, int count) {
        out.ticks(++ticks);
        for (int i = 1; talking && i <= 20; i++) {
            if (i == 20 && out.parcels().isConnected()) {
                sendParcel(++said);
            } else {
                out.words().com(filling.clear().i32(++said).packed(), said);
            }
        }
    }

    @Command(kind = GUARDED)
    void talk(boolean on) {
        talking = on;
        out.said(said);
        out.buffersOut(context.buffers().outstanding());
    }

    @OnDrop("words")
    void wordRefused(Bytes data, int number) {}

    @OnDrop("parcels")
    void parcelRefused(long handle) {
        context.buffers().release(handle);
    }

    private void sendParcel(int number) {
        filling.clear();
        while (filling.length() < filling.capacity()) {
            filling.i32(number);
        }
        long handle = out.allocate().allocate(filling.length());
        context.buffers().write(handle, 0, filling.packed());
        out.parcels().get().buffer(handle);
    }
}
