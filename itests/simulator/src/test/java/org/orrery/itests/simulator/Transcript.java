package org.orrery.itests.simulator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.orrery.connector.ResponseSink;
import org.orrery.packed.Bytes;

/**
 * What the components of a run put out, as one list for each event, channel and response. Two threads that are due at one
 * instant may run in either order, so nothing is kept of the order between lists. Within a list, times and order are exact.
 */
final class Transcript implements Account {
    /** These measure the threads: CPU time, how deep a queue got, and how many buffers were lent at once. */
    private static final Predicate<String> MEASURES_THE_SCHEDULE = Pattern.compile(
                    "monitor\\..*|buffers\\.HiBuffs|.*\\.Timing_Report|ccsds-queue\\..*QueueDepth")
            .asMatchPredicate();
    /** These follow the volume of telemetry, of which the measurements are part. */
    private static final Predicate<String> MEASURES_THE_VOLUME = Pattern.compile(
                    "recorder\\.(File_Finished|Recorded|Stored)|ccsds-link\\.(Frames|Bytes)_Sent")
            .asMatchPredicate();
    /** These are written when they change, and once more after a swap. */
    private static final Predicate<String> WRITTEN_ON_CHANGE = Pattern.compile(
                    "watchdog\\..*|buffers\\..*|ccsds-queue\\.drop.*|thermostat\\.(Sensor_Offset|.*_Reading)")
            .asMatchPredicate();

    private final Map<String, Bytes> latest = new HashMap<>();
    private final Map<String, List<String>> streams = new TreeMap<>();

    @Override
    public void offering(Offer offer) {
        if (offer.site.is("logger", "events")) {
            addEvent("raised ", Bytes.of(offer.message));
        }
    }

    @Override
    public boolean watches(Site site) {
        return site.is("store", "telemetry")
                || site.instance().equals("tally")
                || site.is("plant", "heater")
                || site.takes(ResponseSink.class);
    }

    @Override
    public void reached(Site site, Object[] arguments, Offer within) {
        if (site.is("store", "telemetry")) {
            String channel = Blueprint.DICTIONARY
                    .channels()
                    .byId((int) arguments[1])
                    .orElseThrow()
                    .name();
            Bytes value = ((Bytes) arguments[2]).copy();
            boolean isRepeat = WRITTEN_ON_CHANGE.test(channel) && value.equals(latest.put(channel, value));
            if (!isRepeat && !MEASURES_THE_SCHEDULE.test(channel) && !MEASURES_THE_VOLUME.test(channel)) {
                add("written " + channel, Long.toHexString((long) arguments[0]) + " " + value);
            }
        } else {
            add("handled by " + site, Arrays.toString(arguments));
        }
    }

    void addDownlinked(Bytes event) {
        addEvent("downlinked ", event);
    }

    int entries() {
        return streams.values().stream().mapToInt(List::size).sum();
    }

    Optional<String> firstDifferenceFrom(Transcript other) {
        Set<String> names = new TreeSet<>(streams.keySet());
        names.addAll(other.streams.keySet());
        for (String name : names) {
            for (int i = 0;
                    !entry(name, i).equals("nothing") || !other.entry(name, i).equals("nothing");
                    i++) {
                if (!entry(name, i).equals(other.entry(name, i))) {
                    return Optional.of("entry " + i + " " + name + " is " + entry(name, i) + ", and without swaps "
                            + other.entry(name, i));
                }
            }
        }
        return Optional.empty();
    }

    private String entry(String stream, int index) {
        List<String> entries = streams.getOrDefault(stream, List.of());
        return index < entries.size() ? entries.get(index) : "nothing";
    }

    private void addEvent(String where, Bytes event) {
        String name = Blueprint.DICTIONARY
                .events()
                .byId(event.u16(Long.BYTES))
                .orElseThrow()
                .name();
        if (!MEASURES_THE_VOLUME.test(name)) {
            add(where + name, event.toString());
        }
    }

    private void add(String stream, String entry) {
        streams.computeIfAbsent(stream, name -> new ArrayList<>()).add(entry);
    }
}
