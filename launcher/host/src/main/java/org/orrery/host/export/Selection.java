package org.orrery.host.export;

import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.orrery.model.Entry;
import org.orrery.model.Names;
import org.orrery.recording.RecordedDictionary;
import org.orrery.recording.TimeRange;

/**
 * What is to be exported.
 *
 * @param names of events, channels and instances, as they were typed. With none, all are wanted
 */
public record Selection(TimeRange range, List<String> names, boolean events, boolean samples) {
    boolean wants(boolean isEvent, String name) {
        return (isEvent ? events : samples)
                && (names.isEmpty() || names.stream().anyMatch(typed -> means(typed, name)));
    }

    /** The names that could be typed for what a file has. */
    Stream<String> namesIn(RecordedDictionary dictionary) {
        return Stream.<Entry<?>>concat(
                        dictionary.events().values().stream().filter(event -> events),
                        dictionary.channels().values().stream().filter(channel -> samples))
                .flatMap(entry -> Stream.of(entry.name(), instanceOf(entry.name())));
    }

    /** A line for each typed name that means none of these. */
    List<String> complaints(Collection<String> known) {
        String kinds = !samples ? "event" : !events ? "channel" : "event, channel";
        return names.stream()
                .filter(typed -> known.stream().noneMatch(name -> means(typed, name)))
                .map(typed -> "The recordings have no " + kinds + " or instance named " + typed + "."
                        + Names.suggestion(typed, known))
                .toList();
    }

    private static boolean means(String typed, String name) {
        return Names.match(typed, name) || Names.match(typed, instanceOf(name));
    }

    private static String instanceOf(String name) {
        return name.split("\\.", -1)[0];
    }
}
