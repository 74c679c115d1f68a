package org.orrery.logger;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.orrery.component.Context;
import org.orrery.component.Severity;
import org.orrery.model.Dictionary;
import org.orrery.model.Entry;
import org.orrery.model.EventDefinition;
import org.orrery.model.Names;
import org.orrery.model.Section;
import org.orrery.value.Format;

/**
 * What is known of each event id. An event that an update has removed is still known, since it may wait in the queue. Any
 * thread may look an id up.
 */
final class EventIndex {
    private record Known(
            String name, Severity severity, @Nullable Format format, boolean essential) {}

    /** An event that nobody declared is itself a sign of something amiss. */
    private final Known unknown = new Known("unknown", Severity.WARNING_LO, null, false);

    private final Section<EventDefinition> current;
    private final int[] ids;
    private final List<Known> known;

    EventIndex(Context context) {
        Dictionary dictionary = context.system().dictionary();
        current = dictionary.events();
        List<Entry<EventDefinition>> all = Stream.concat(
                        current.all().stream(), dictionary.formerEvents().all().stream())
                .sorted(Comparator.comparingInt(Entry::id))
                .toList();
        String ownPrefix = context.self().name() + ".";
        ids = all.stream().mapToInt(Entry::id).toArray();
        known = all.stream().map(entry -> describe(entry, ownPrefix)).toList();
    }

    /** Those that it knows, ascending. */
    int[] ids() {
        return ids.clone();
    }

    Severity severityOf(int id) {
        return lookUp(id).severity();
    }

    String nameOf(int id) {
        return lookUp(id).name();
    }

    @Nullable
    Format formatOf(int id) {
        return lookUp(id).format();
    }

    /** Whether it is a FATAL, or the logger's own word on what it filters and loses. Nothing may keep those out. */
    boolean isEssential(int id) {
        return lookUp(id).essential();
    }

    OptionalInt idOf(String name) {
        return current.byName(name).stream().mapToInt(Entry::id).findFirst();
    }

    String suggestionFor(String name) {
        return Names.suggestion(name, current.names());
    }

    private Known lookUp(int id) {
        int index = Arrays.binarySearch(ids, id);
        return index < 0 ? unknown : known.get(index);
    }

    private static Known describe(Entry<EventDefinition> entry, String ownPrefix) {
        EventDefinition event = entry.definition();
        return new Known(
                entry.name(),
                event.severity(),
                Format.parse(event.format(), event.type()),
                event.severity() == Severity.FATAL || entry.name().startsWith(ownPrefix));
    }
}
