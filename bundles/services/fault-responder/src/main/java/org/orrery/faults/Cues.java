package org.orrery.faults;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.orrery.component.Severity;
import org.orrery.model.Buffers;
import org.orrery.model.Entry;
import org.orrery.model.EventDefinition;
import org.orrery.model.Names;
import org.orrery.model.Section;
import org.orrery.packed.Bytes;
import org.orrery.packed.Unpacker;

/**
 * Picks out the events that trip rules. Any thread may {@link #hear}, and never waits: each rule has one place for its cue, so
 * no storm can crowd one out.
 *
 * <p>It must be given nothing that was made with the outputs. The check for deadlocks would then take it that whoever raises an event can send a command.
 */
final class Cues {
    private static final String WATCHDOG_TRIP = ".Component_Exceeded_Pet_Limit";

    /** One event of one rule. For a watchdog's, the event must name the entry. */
    private record Cue(CueSlot slot, String cause, Optional<String> entry) {
        boolean fits(Bytes parameters) {
            return entry.isEmpty()
                    || Names.match(entry.get(), new Unpacker().reset(parameters).string(Buffers.MAX));
        }
    }

    private final List<CueSlot> slots;
    private final Section<EventDefinition> events;

    /** By an event's place in the dictionary. */
    private final List<List<Cue>> cues = new ArrayList<>();

    private volatile boolean heard;

    Cues(Section<EventDefinition> events, List<RuleSettings> rules) {
        this.events = events;
        slots = rules.stream().map(rule -> new CueSlot()).toList();
        for (Entry<EventDefinition> event : events.all()) {
            List<Cue> ofEvent = new ArrayList<>();
            for (int i = 0; i < rules.size(); i++) {
                RuleSettings rule = rules.get(i);
                if ((rule.fatal() && event.definition().severity() == Severity.FATAL)
                        || rule.events().stream().anyMatch(name -> Names.match(name, event.name()))) {
                    ofEvent.add(new Cue(slots.get(i), event.name(), Optional.empty()));
                } else if (event.name().endsWith(WATCHDOG_TRIP)) {
                    for (String entry : rule.watchdog()) {
                        ofEvent.add(new Cue(slots.get(i), entry + " has not petted the watchdog", Optional.of(entry)));
                    }
                }
            }
            cues.add(List.copyOf(ofEvent));
        }
    }

    CueSlot slotOf(int rule) {
        return slots.get(rule);
    }

    /** Says whether the responder's thread has to be woken. */
    boolean hear(int id, Bytes parameters) {
        boolean news = false;
        int place = events.indexOf(id);
        List<Cue> ofEvent = place < 0 ? List.of() : cues.get(place);
        for (int i = 0; i < ofEvent.size(); i++) {
            Cue cue = ofEvent.get(i);
            if (cue.fits(parameters) && cue.slot().offer(cue.cause())) {
                heard = true;
                news = true;
            }
        }
        return news;
    }

    /** The responder's thread is about to look at every rule. */
    void acknowledge() {
        heard = false;
    }

    /** Whether there has been a cue since then. */
    boolean hasHeardMore() {
        return heard;
    }
}
