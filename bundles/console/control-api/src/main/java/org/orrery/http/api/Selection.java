package org.orrery.http.api;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.orrery.control.notation.JsonForms;
import org.orrery.control.notation.JsonObject;
import org.orrery.control.operations.Sample;
import org.orrery.http.server.Query;
import org.orrery.http.server.Rejection;
import org.orrery.http.server.Status;
import org.orrery.model.ChannelDefinition;
import org.orrery.model.Dictionary;
import org.orrery.model.Entry;
import org.orrery.model.Section;
import org.orrery.records.DataProductRecord;

/** Some channels by name, whose samples are picked from the history and decoded by the dictionary of the moment. */
record Selection(List<String> names) {

    static final int MAX_CHANNELS = 64;

    record Picked(Entry<ChannelDefinition> channel, Sample sample) {
        JsonObject json() {
            return JsonForms.of(channel.name(), sample);
        }
    }

    /** Those of the parameter {@code channels}. */
    static Selection of(Query query) throws Rejection {
        List<String> names = Stream.of(query.text("channels").orElse("").split(",", -1))
                .map(String::strip)
                .filter(name -> !name.isEmpty())
                .toList();
        if (names.size() > MAX_CHANNELS) {
            throw new Rejection(Status.MALFORMED, "A request can name " + MAX_CHANNELS + " channels at most.");
        }
        return new Selection(names);
    }

    List<Picked> next(SampleCursor cursor, Dictionary dictionary) {
        Section<ChannelDefinition> channels = dictionary.channels();
        BitSet ids = new BitSet();
        names.forEach(name -> channels.byName(name).ifPresent(channel -> ids.set(channel.id())));
        List<DataProductRecord> copies = new ArrayList<>();
        cursor.read((time, id, value) -> {
            if (ids.get(id)) {
                copies.add(new DataProductRecord(time, id, value.copy()));
            }
        });
        return copies.stream()
                .map(copy -> {
                    Entry<ChannelDefinition> channel = channels.byId(copy.id()).orElseThrow();
                    return new Picked(channel, Sample.of(channel.definition(), copy.time(), copy.value()));
                })
                .toList();
    }
}
