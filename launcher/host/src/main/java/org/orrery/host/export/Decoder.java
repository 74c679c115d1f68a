package org.orrery.host.export;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.orrery.control.operations.LoggedEvent;
import org.orrery.control.operations.Sample;
import org.orrery.model.ChannelDefinition;
import org.orrery.model.Entry;
import org.orrery.model.EventDefinition;
import org.orrery.recording.Part;
import org.orrery.recording.RecordedDictionary;
import org.orrery.records.EventRecord;

/** Turns the records of one file into lines, by that file's own dictionary. */
final class Decoder {
    private final RecordedDictionary dictionary;
    private final Selection selection;
    private final Notation notation;
    private final Map<Integer, Boolean> wantedEvents = new HashMap<>();
    private final Map<Integer, Boolean> wantedChannels = new HashMap<>();

    Decoder(RecordedDictionary dictionary, Selection selection, Notation notation) {
        this.dictionary = dictionary;
        this.selection = selection;
        this.notation = notation;
    }

    /** Gives none for a record that is not selected. */
    String linesOf(Part.Item item) {
        if (item.isEvent()) {
            Optional<Entry<EventDefinition>> event =
                    Optional.ofNullable(dictionary.events().get(item.id()));
            return wantedEvents.computeIfAbsent(
                            item.id(),
                            id -> selection.wants(true, event.map(Entry::name).orElse("")))
                    ? notation.of(LoggedEvent.of(new EventRecord(item.time(), item.id(), item.bytes()), event))
                    : "";
        }
        Entry<ChannelDefinition> channel = dictionary.channels().get(item.id());
        if (!wantedChannels.computeIfAbsent(
                item.id(), id -> selection.wants(false, channel == null ? "" : channel.name()))) {
            return "";
        }
        return channel == null
                ? notation.of("0x%04x".formatted(item.id()), "", Sample.undecoded(item.time(), item.bytes()))
                : notation.of(
                        channel.name(),
                        channel.definition().unit(),
                        Sample.of(channel.definition(), item.time(), item.bytes()));
    }
}
