package org.orrery.ccsds.tables;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.orrery.ccsds.SequenceCounts;
import org.orrery.ccsds.SpacePacket;
import org.orrery.ccsds.TelemetryPacket;
import org.orrery.comms.ComSink;
import org.orrery.comms.LinkListener;
import org.orrery.component.Active;
import org.orrery.component.ChannelNames;
import org.orrery.component.Context;
import org.orrery.component.Input;
import org.orrery.component.Kind;
import org.orrery.component.Migrate;
import org.orrery.component.OnAlarm;
import org.orrery.component.OnDrop;
import org.orrery.component.OnResume;
import org.orrery.component.Output;
import org.orrery.component.Rate;
import org.orrery.component.SetUp;
import org.orrery.component.Telemetry;
import org.orrery.component.Unique;
import org.orrery.connector.TelemetryReader;
import org.orrery.model.ChannelDefinition;
import org.orrery.model.Names;
import org.orrery.model.Section;
import org.orrery.packed.Bytes;
import org.orrery.packed.Packer;
import org.orrery.packed.Range;
import org.orrery.packed.U32;

/** Sends chosen channels side by side, each table under its own APID and at its own rate, while the link has a peer. */
@Active
public final class CcsdsPacketTables {
    private static final int MAX_HERTZ = 1000;

    interface Outputs {
        /** To the queue: a space packet for each table that is due. */
        @Output
        ComSink packets();

        /** Where the latest values come from. */
        @Output
        TelemetryReader reader();

        /** Packets that the queue did not take. */
        @Telemetry
        void droppedPackets(@U32 int count);
    }

    /**
     * One table.
     *
     * @param name what the ground calls the packet
     * @param apid the packet's APID. Those below 16 are Orrery's own, and 2047 marks fill
     * @param period how often it is sent, up to 1 kHz
     * @param channels the channels' full names, in the order of their values
     */
    record Table(
            @Unique String name,

            @Unique @Range(min = TelemetryPacket.FIRST_TABLE_APID, max = SpacePacket.IDLE_APID - 1)
            int apid,

            Rate period,

            @ChannelNames(maxBytes = TelemetryPacket.MAX_PAYLOAD_BYTES)
            List<String> channels) {}

    /**
     * The tables.
     *
     * @param packets the tables, each of which is one packet
     */
    record Settings(List<Table> packets) {}

    private final Outputs out;
    private final Context context;
    private final transient List<Table> tables;
    private final transient Layout[] layouts;
    private final transient Packer packet = new Packer(TelemetryPacket.MAX_BYTES);
    private transient boolean scheduleChanged;
    private final Cadence[] cadences;
    private final SequenceCounts counts = new SequenceCounts();
    private boolean linkUp;
    private int dropped;

    CcsdsPacketTables(Outputs out, Settings settings, Context context) {
        this.out = out;
        this.context = context;
        tables = settings.packets();
        check(tables);
        Section<ChannelDefinition> known = context.system().dictionary().channels();
        layouts = tables.stream()
                .map(table -> new Layout(table.name(), table.channels(), known))
                .toArray(Layout[]::new);
        cadences = tables.stream()
                .map(table -> new Cadence(table.apid(), table.period()))
                .toArray(Cadence[]::new);
    }

    @SetUp
    void setUp() {
        out.droppedPackets(dropped);
    }

    /** A new peer gets every table at once, and the periods count from then. */
    @Input(type = LinkListener.class, kind = Kind.GUARDED)
    void link(boolean up) {
        long now = context.nanoTime();
        for (Cadence cadence : cadences) {
            cadence.startAt(now);
        }
        linkUp = up;
        wake();
    }

    @Migrate("cadences")
    void takeOver(Cadence[] before) {
        long now = context.nanoTime();
        scheduleChanged = before.length != cadences.length;
        for (Cadence cadence : cadences) {
            if (!cadence.takeOver(before)) {
                cadence.startAt(now);
                scheduleChanged = true;
            }
        }
    }

    /** The alarm is still set. Setting it again wakes the thread, which lengthens the pause, so only other tables do. */
    @OnResume
    void resume() {
        if (scheduleChanged) {
            wake();
        }
    }

    private void wake() {
        if (linkUp && cadences.length > 0) {
            context.setAlarm(context.nanoTime());
        } else {
            context.cancelAlarm();
        }
    }

    @OnAlarm
    void sendWhatIsDue() {
        long now = context.nanoTime();
        long shortestWait = Long.MAX_VALUE;
        for (int i = 0; i < cadences.length; i++) {
            if (cadences[i].takeIfDue(now) && context.isConnected("reader")) {
                int apid = tables.get(i).apid();
                Bytes values = layouts[i].fill(out.reader());
                out.packets().com(TelemetryPacket.write(packet, apid, counts.next(apid), context.time(), values), 0);
            }
            shortestWait = Math.min(shortestWait, cadences[i].dueNanos() - now);
        }
        context.setAlarm(now + shortestWait);
    }

    @OnDrop("packets")
    void refused(Bytes data, int unused) {
        out.droppedPackets(++dropped);
    }

    private static void check(List<Table> tables) {
        Map<Integer, String> apids = new HashMap<>();
        Set<String> names = new HashSet<>();
        for (Table table : tables) {
            String other = apids.put(table.apid(), table.name());
            if (other != null) {
                throw new IllegalArgumentException("the packets " + other + " and " + table.name()
                        + " both have the APID " + table.apid() + ". Give each its own");
            } else if (!names.add(Names.key(table.name()))) {
                throw new IllegalArgumentException("two packets are named " + table.name() + ". Rename one");
            } else if (table.period().toHertz() > MAX_HERTZ) {
                throw new IllegalArgumentException("the packet " + table.name() + " is to be sent at " + table.period()
                        + ". Give it a period of 1 ms or more");
            }
        }
    }
}
