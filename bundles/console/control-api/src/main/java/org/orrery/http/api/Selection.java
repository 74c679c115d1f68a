package org.orrery.http.api;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.orrery.control.notation.JsonForms;
import org.orrery.control.notation.JsonObject;
import org.orrery.control.operations.Channels;
import org.orrery.control.operations.RefusedException;
import org.orrery.control.operations.Sample;
import org.orrery.http.server.Query;
import org.orrery.http.server.Rejection;
import org.orrery.http.server.Status;
import org.orrery.model.ChannelDefinition;
import org.orrery.model.Entry;
import org.orrery.packed.Bytes;

/** Some channels, or instances with all of theirs, whose samples are picked from the history and decoded. */
final class Selection {

    static final int MAX_NAMES = 64;

    record Picked(Entry<ChannelDefinition> channel, Sample sample) {
        JsonObject json() {
            return JsonForms.of(channel.name(), sample);
        }
    }

    private record Copy(int place, long time, int id, Bytes value) {}

    private final List<String> names;
    private final Channels channels;
    private final Revisions revisions;
    private final BitSet ids = new BitSet();
    private final List<String> problems = new ArrayList<>();
    private Revision revision;

    /** Those of the parameter {@code channels}. */
    Selection(Query query, Channels channels, Revisions revisions) throws Rejection {
        names = Stream.of(query.text("channels").orElse("").split(",", -1))
                .map(String::strip)
                .filter(name -> !name.isEmpty())
                .toList();
        if (names.size() > MAX_NAMES) {
            throw new Rejection(Status.MALFORMED, "channels can have " + MAX_NAMES + " names at most.");
        }
        this.channels = channels;
        this.revisions = revisions;
        revision = revisions.now();
        lookUp();
    }

    boolean isEmpty() {
        return names.isEmpty();
    }

    /** A sentence for each name that meant nothing when the names were last looked up. Each is given once. */
    List<String> takeProblems() {
        List<String> taken = List.copyOf(problems);
        problems.clear();
        return taken;
    }

    /** Only what was written under an id since it has had its present meaning. */
    List<Picked> next(SampleCursor cursor) {
        Revision now = revisions.now();
        if (now.number != revision.number) {
            revision = now;
            lookUp();
        }
        List<Copy> copies = new ArrayList<>();
        cursor.read((time, id, value) -> {
            if (ids.get(id)) {
                copies.add(new Copy(cursor.handed(), time, id, value.copy()));
            }
        });
        // The batch is judged by the revision after it, in case an update came just before it was read.
        Revision after = revisions.now();
        long beforeFirst = cursor.position() - cursor.handed() - 1;
        return copies.stream()
                .filter(copy -> beforeFirst + copy.place() >= after.firstSampleOf(copy.id()))
                .flatMap(copy -> after.dictionary.channels().byId(copy.id()).stream()
                        .map(channel ->
                                new Picked(channel, Sample.of(channel.definition(), copy.time(), copy.value()))))
                .toList();
    }

    private void lookUp() {
        ids.clear();
        problems.clear();
        for (String name : names) {
            try {
                channels.named(name).forEach(channel -> ids.set(channel.id()));
            } catch (RefusedException e) {
                problems.add(String.valueOf(e.getMessage()));
            }
        }
    }
}
