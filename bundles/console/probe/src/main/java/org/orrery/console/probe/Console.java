package org.orrery.console.probe;

import static org.orrery.component.Kind.SYNC;
import static org.orrery.component.Severity.ACTIVITY_LO;
import static org.orrery.component.Severity.WARNING_HI;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.orrery.component.Command;
import org.orrery.component.Context;
import org.orrery.component.Default;
import org.orrery.component.Event;
import org.orrery.component.Input;
import org.orrery.component.Migrate;
import org.orrery.component.Passive;
import org.orrery.connector.CycleSink;
import org.orrery.connector.TelemetrySink;
import org.orrery.connector.TimeSource;
import org.orrery.console.connector.Profile;
import org.orrery.console.connector.Profiles;
import org.orrery.console.connector.SampleHistory;
import org.orrery.console.connector.ServerNews;
import org.orrery.console.connector.Timetable;
import org.orrery.packed.Bytes;
import org.orrery.packed.MaxLength;
import org.orrery.packed.Range;
import org.orrery.packed.U16;

/**
 * Keeps the recent samples and the times of the rate groups for the console, and has the settings of its server.
 *
 * <p>The server reads it through its inputs, and it never calls the server. So no browser can hold up those who write here.
 */
@Passive
public final class Console {

    private static final Pattern LOOPBACK = Pattern.compile("(?i)localhost|127(\\.\\d{1,3}){3}|::1");

    /**
     * Where the console is served, and how far back it can look.
     *
     * @param host the address to listen on. Any but loopback needs tls or plain-text
     * @param port the port to listen on, where 0 is any free one
     * @param tls whether to serve HTTPS, with certificate.pem and key.pem from the state directory's console/
     * @param plainText whether to serve beyond loopback without TLS, which shows the token to whoever can see the network
     * @param names the host names by which browsers may reach it, besides localhost and its own address
     * @param history how many samples are kept, of all channels together. Each takes 24 bytes
     */
    record Settings(
            @Default("127.0.0.1") @MaxLength(253) String host,
            @Default("8650") @U16 int port,
            @Default("false") boolean tls,
            @Default("false") boolean plainText,
            List<String> names,

            @Default("150000") @Range(min = 1000, max = 10_000_000)
            int history) {}

    interface Outputs {
        /** The figures of every rate group have been started afresh. */
        @Event(severity = ACTIVITY_LO, format = "The schedule's figures start afresh")
        void scheduleReset();

        /** The console can be reached. The file console/link in the state directory has the address with its token. */
        @Event(severity = ACTIVITY_LO, format = "Serving {}")
        void serving(@MaxLength(200) String address);

        /** The console cannot be reached. The server tries again each second. */
        @Event(severity = WARNING_HI, format = "{}")
        void notServing(@MaxLength(250) String reason);
    }

    private final Outputs out;
    private final Context context;
    private final SampleRing ring;
    private final Map<String, GroupTimes> groups = new ConcurrentHashMap<>();
    private volatile Map<String, Timetable.Group> timetable = Map.of();

    Console(Outputs out, Settings settings, Context context) {
        if (!LOOPBACK.matcher(settings.host()).matches() && !settings.tls() && !settings.plainText()) {
            throw new IllegalArgumentException("on " + settings.host()
                    + " the console's token would cross the network as plain text. Set tls to true, or plain-text if you"
                    + " trust that network");
        }
        this.out = out;
        this.context = context;
        ring = new SampleRing(settings.history());
    }

    @Migrate("ring")
    void takeOver(SampleRing before) {
        ring.takeOver(before);
    }

    /** Takes a copy of every sample, from the telemetry store. */
    @Input(type = TelemetrySink.class, kind = SYNC)
    void samples(long time, int id, Bytes value) {
        ring.add(time, id, value);
    }

    /** Takes the times of every rate group. Only a group's first cycle allocates. */
    @Input(type = CycleSink.class, kind = SYNC)
    void cycles(String group, long time, int count, long latenessNanos, boolean slipped, Bytes memberNanos) {
        int members = memberNanos.length() / Float.BYTES;
        GroupTimes times = groups.get(group);
        if (times == null || times.members() != members) {
            times = new GroupTimes(members);
            groups.put(group, times);
        }
        Timetable.Group planned = timetable.get(group);
        times.add(
                context.nanoTime(),
                planned == null ? 0 : planned.periodNanos(),
                time,
                count,
                latenessNanos,
                slipped,
                memberNanos);
    }

    /** For the server: the recent samples. */
    @Input(type = SampleHistory.class, kind = SYNC)
    long history(long from, int limit, TelemetrySink reader) {
        return ring.read(from, limit, reader);
    }

    /** For the server: the figures of a rate group. */
    @Input(type = Profiles.class, kind = SYNC)
    Optional<Profile> profiles(String group) {
        return Optional.ofNullable(groups.get(group)).flatMap(GroupTimes::profile);
    }

    /** For the server: takes the periods and the members of the rate groups. */
    @Input(type = Timetable.class, kind = SYNC)
    void timetable(Map<String, Timetable.Group> planned) {
        timetable.forEach((group, former) -> {
            if (!former.equals(planned.get(group))) {
                groups.remove(group);
            }
        });
        timetable = planned;
    }

    /** For the server: raises its news as events. */
    @Input(type = ServerNews.class, kind = SYNC)
    void news(boolean serving, String text) {
        if (serving) {
            out.serving(text);
        } else {
            out.notServing(text);
        }
    }

    /** For the server: the time by which the system stamps its samples. */
    @Input(type = TimeSource.class, kind = SYNC)
    long systemTime() {
        return context.time();
    }

    /** Starts the figures of the schedule afresh, so that a slow start no longer stands as the worst cycle. */
    @Command(kind = SYNC)
    void resetSchedule() {
        groups.clear();
        out.scheduleReset();
    }
}
