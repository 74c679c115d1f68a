package org.orrery.store;

import org.orrery.component.Context;
import org.orrery.component.Default;
import org.orrery.component.Event;
import org.orrery.component.Input;
import org.orrery.component.Kind;
import org.orrery.component.Migrate;
import org.orrery.component.OnDrop;
import org.orrery.component.Outlet;
import org.orrery.component.Outlets;
import org.orrery.component.Output;
import org.orrery.component.Passive;
import org.orrery.component.Severity;
import org.orrery.connector.TelemetryReader;
import org.orrery.connector.TelemetrySink;
import org.orrery.connector.Tick;
import org.orrery.model.Dictionary;
import org.orrery.packed.Bytes;
import org.orrery.packed.U16;
import org.orrery.packed.U32;
import org.orrery.packed.U8;

/** Keeps the latest value of each channel, for readers to look up and for a downlink to get while it is fresh. */
@Passive
public final class TelemetryStore {

    interface Outputs {
        /** On each tick, the values that were written since they were last taken. One that it refuses stays fresh. */
        @Output(optional = true)
        Outlet<TelemetrySink> downlink();

        /** Every value as it is written, on the writer's thread. A receiver must return at once. */
        @Output
        Outlets<TelemetrySink> copies();

        /** A value was not kept, since its id is not in the dictionary and the slots for such ids are taken. */
        @Event(
                severity = Severity.WARNING_LO,
                format = "No room for channel {x}, which is not in the dictionary. Raise extra-channels from {}",
                throttle = 3,
                throttleSeconds = 60)
        void storeFull(@U16 int id, @U16 int extraChannels);

        /** A value was not kept, since it is longer than the assembly's telemetry buffer. */
        @Event(
                severity = Severity.WARNING_LO,
                format = "Channel {x} has a value of {} bytes. Raise the telemetry buffer from {}",
                throttle = 3,
                throttleSeconds = 60)
        void valueTooLong(@U16 int id, @U32 int length, @U8 int buffer);
    }

    /**
     * The size.
     *
     * @param extraChannels how many ids from outside the dictionary are kept, as hand-written bundles may send
     */
    record Settings(@Default("64") @U16 int extraChannels) {}

    private final Outputs out;
    private final Settings settings;
    private final transient int valueBytes;
    private final transient LatestValues.Copy outgoing;

    private final LatestValues values;
    /** The channel at which the next round starts: the first that was refused, so that a narrow downlink starves none. */
    private int firstId = LatestValues.NONE;

    TelemetryStore(Outputs out, Settings settings, Context context) {
        this.out = out;
        this.settings = settings;
        Dictionary dictionary = context.system().dictionary();
        valueBytes = dictionary.buffers().telemetry();
        outgoing = new LatestValues.Copy(valueBytes);
        values = new LatestValues(new Channels(dictionary.channels()), settings.extraChannels(), valueBytes);
    }

    @Migrate("values")
    void takeOver(LatestValues before) {
        values.takeOver(before);
    }

    /** Takes a value. Any write makes its channel fresh, even one of the same value. */
    @Input(type = TelemetrySink.class, kind = Kind.SYNC)
    void telemetry(long time, int id, Bytes value) {
        if (value.length() > valueBytes) {
            out.valueTooLong(id, value.length(), valueBytes);
            return;
        }
        if (!values.write(time, id & 0xFFFF, value)) {
            out.storeFull(id, settings.extraChannels());
        }
        for (int i = 0; i < out.copies().size(); i++) {
            out.copies().get(i).write(time, id, value);
        }
    }

    /** Looks up the latest value of a channel, fresh or not. */
    @Input(type = TelemetryReader.class, kind = Kind.SYNC)
    boolean reader(int id, TelemetrySink reader) {
        return values.read(id, reader);
    }

    /** Sends what is fresh. Writers and readers never wait for the downlink. */
    @Input(type = Tick.class, kind = Kind.GUARDED)
    void tick(long time, int count) {
        if (!out.downlink().isConnected()) {
            return;
        }
        int size = values.size();
        int start = values.slotOrFirst(firstId);
        firstId = LatestValues.NONE;
        for (int i = 0; i < size; i++) {
            if (values.takeFresh((start + i) % size, outgoing)) {
                outgoing.showTo(out.downlink().get());
            }
        }
    }

    /** The receiver accounts for what it misses. It may have stopped, as it does before the store at the end of a run. */
    @OnDrop("copies")
    void copyRefused(int index, long time, int id, Bytes value) {}

    @OnDrop("downlink")
    void refused(long time, int id, Bytes value) {
        values.refresh(id);
        if (firstId == LatestValues.NONE) {
            firstId = id;
        }
    }
}
