package org.orrery.logger;

import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.orrery.component.Context;
import org.orrery.component.Severity;
import org.orrery.model.Entry;
import org.orrery.model.EventDefinition;
import org.orrery.model.Names;
import org.orrery.model.Section;
import org.orrery.value.Format;

/** What the dictionary says of each event id, including those that it lacks. Any thread may look an id up. */
final class EventIndex {
    private final Section<EventDefinition> events;
    private final List<Format> formats;
    private final int firstOwnId;
    private final int ownEvents;

    EventIndex(Context context) {
        events = context.system().dictionary().events();
        formats = events.all().stream()
                .map(entry -> Format.parse(
                        entry.definition().format(), entry.definition().type()))
                .toList();
        firstOwnId = context.self().spec().ids().event();
        ownEvents = context.self().spec().component().events().size();
    }

    /** One for each event in the dictionary, and one for all others. */
    int kinds() {
        return formats.size() + 1;
    }

    int kindOf(int id) {
        int index = events.indexOf(id);
        return index < 0 ? formats.size() : index;
    }

    /** An event that nobody declared is itself a sign of something amiss. */
    Severity severityOf(int id) {
        int index = events.indexOf(id);
        return index < 0
                ? Severity.WARNING_LO
                : events.all().get(index).definition().severity();
    }

    String nameOf(int id) {
        int index = events.indexOf(id);
        return index < 0 ? "unknown" : events.all().get(index).name();
    }

    @Nullable
    Format formatOf(int id) {
        int index = events.indexOf(id);
        return index < 0 ? null : formats.get(index);
    }

    /** Whether it is a FATAL, or the logger's own word on what it filters and loses. Nothing may keep those out. */
    boolean isEssential(int id) {
        return severityOf(id) == Severity.FATAL || (id >= firstOwnId && id < firstOwnId + ownEvents);
    }

    OptionalInt idOf(String name) {
        return events.byName(name).stream().mapToInt(Entry::id).findFirst();
    }

    String suggestionFor(String name) {
        return Names.suggestion(name, events.names());
    }
}
