package org.orrery.itests.subjects;

import java.nio.ByteBuffer;
import java.util.List;
import org.orrery.comms.BufferSink;
import org.orrery.comms.BufferSource;
import org.orrery.component.Active;
import org.orrery.component.BufferSpace;
import org.orrery.component.Command;
import org.orrery.component.CommandStatus;
import org.orrery.component.Context;
import org.orrery.component.Default;
import org.orrery.component.Event;
import org.orrery.component.Input;
import org.orrery.component.Kind;
import org.orrery.component.Migrate;
import org.orrery.component.OnDrop;
import org.orrery.component.Outlet;
import org.orrery.component.Output;
import org.orrery.component.Severity;
import org.orrery.component.Telemetry;
import org.orrery.connector.Tick;
import org.orrery.file.FileException;
import org.orrery.packed.Bytes;
import org.orrery.packed.MaxLength;
import org.orrery.packed.Range;
import org.orrery.packed.U8;

/** Takes numbered commands of each kind through a small queue, and writes, ships and relays to order. */
@Active(queueDepth = 12)
public final class Clerk {
    /** The file in its own folder that {@code Store} replaces. */
    public static final String FILE = "page";

    /**
     * What it does in a swap.
     *
     * @param migrates whether its migration returns, or else throws
     */
    record Settings(@Default("true") boolean migrates) {}

    interface Outputs {
        @Output
        Outlet<Tick> urgent();

        @Output
        Outlet<Tick> routine();

        @Output
        Outlet<Tick> latest();

        @Output
        BufferSource allocate();

        @Output
        BufferSink parcels();

        @Event(severity = Severity.ACTIVITY_LO, format = "Noted {}")
        void noted(int number);

        @Event(severity = Severity.WARNING_LO, format = "Cannot store {}")
        void notStored(int number);

        @Telemetry
        void notes(int count);
    }

    private final Outputs out;
    private final Settings settings;
    private final Context context;
    private final transient Object counting = new Object();
    private int notes;
    private int relayed;

    Clerk(Outputs out, Settings settings, Context context) {
        this.out = out;
        this.settings = settings;
        this.context = context;
    }

    /** What {@code Store} writes: the number, over and over, to a length that depends on it. */
    public static byte[] page(int number) {
        ByteBuffer page = ByteBuffer.allocate(Integer.BYTES * (1 + number * 37 % 5000));
        while (page.hasRemaining()) {
            page.putInt(number);
        }
        return page.array();
    }

    @Migrate("relayed")
    void takeOver(int before) {
        if (!settings.migrates()) {
            throw new IllegalStateException("this version cannot migrate");
        }
        relayed = before;
    }

    @Input(type = Tick.class, kind = Kind.ASYNC)
    void tick(long time, int count) {
        int seen;
        synchronized (counting) {
            seen = notes;
        }
        out.notes(seen);
    }

    @Command(kind = Kind.ASYNC)
    void note(@Range(min = 0) int number) {
        synchronized (counting) {
            notes++;
        }
        out.noted(number);
    }

    @Command(kind = Kind.GUARDED)
    void noteGuarded(@Range(min = 0) int number) {
        note(number);
    }

    @Command(kind = Kind.SYNC)
    void noteSync(@Range(min = 0) int number) {
        note(number);
    }

    @Command(kind = Kind.ASYNC)
    CommandStatus store(@Range(min = 0) int number) {
        try {
            context.data().write(FILE, page(number));
            return CommandStatus.SUCCESS;
        } catch (FileException e) {
            out.notStored(number);
            return CommandStatus.FAILURE;
        }
    }

    /** Sends a whole packet to the ground in a pooled buffer. */
    @Command(kind = Kind.ASYNC)
    CommandStatus ship(@MaxLength(64) Bytes packet) {
        long handle = out.allocate().allocate(packet.length());
        if (handle == BufferSpace.NONE) {
            return CommandStatus.FAILURE;
        }
        context.buffers().write(handle, 0, packet);
        out.parcels().buffer(handle);
        return CommandStatus.SUCCESS;
    }

    /** Sends messages to each of the three outputs in turn. */
    @Command(kind = Kind.ASYNC)
    void relay(@U8 int messages, boolean waits) {
        List<Outlet<Tick>> outlets = List.of(out.routine(), out.urgent(), out.latest());
        for (int i = 0; i < messages; i++) {
            Outlet<Tick> outlet = outlets.get(i % outlets.size());
            (waits ? outlet.waiting() : outlet.get()).tick(0, relayed++);
        }
    }

    @OnDrop("parcels")
    void parcelRefused(long handle) {
        context.buffers().release(handle);
    }
}
