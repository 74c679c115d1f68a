package org.orrery.recorder;

import java.util.Collections;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.orrery.model.ChannelDefinition;
import org.orrery.model.Definition;
import org.orrery.model.Dictionary;
import org.orrery.model.Entry;
import org.orrery.model.Field;
import org.orrery.model.Names;
import org.orrery.model.Section;
import org.orrery.model.Type;
import org.orrery.recording.Part;
import org.orrery.recording.RecordedDictionary;

/** Finds the id under which a ground with today's dictionary reads a recorded event or sample as it was meant. */
record Translation(RecordedDictionary recorded, Dictionary present) {
    /** Gives nothing if there is no such id. */
    Optional<Integer> idFor(Part.Item item) {
        return item.isEvent()
                ? counterpart(recorded.events().get(item.id()), present.events())
                : counterpart(recorded.channels().get(item.id()), present.channels());
    }

    private static <D extends Definition> Optional<Integer> counterpart(@Nullable Entry<D> then, Section<D> section) {
        if (then == null) {
            return Optional.empty();
        }
        return section.byName(then.name())
                .filter(now -> unitOf(now).equals(unitOf(then)))
                .filter(now -> reads(now.definition().type(), then.definition().type()))
                .map(Entry::id);
    }

    private static String unitOf(Entry<?> entry) {
        return entry.definition() instanceof ChannelDefinition channel ? channel.unit() : "";
    }

    /** Names of fields count, since two of one type may have changed places. Ranges do not. */
    private static boolean reads(Type now, Type then) {
        if (now instanceof Type.Struct struct && then instanceof Type.Struct before) {
            return struct.fields().size() == before.fields().size()
                    && IntStream.range(0, struct.fields().size())
                            .allMatch(i -> reads(
                                    struct.fields().get(i), before.fields().get(i)));
        } else if (now instanceof Type.Array array && then instanceof Type.Array before) {
            return array.length() == before.length() && reads(array.element(), before.element());
        } else if (now instanceof Type.Choice choice && then instanceof Type.Choice before) {
            return Collections.indexOfSubList(choice.literals(), before.literals()) == 0;
        } else if (now instanceof Type.Int integer && then instanceof Type.Int before) {
            return integer.bits() == before.bits() && integer.signed() == before.signed();
        }
        // The least size tells floats apart, and the widths of a length. A string or bytes may have been allowed to
        // grow.
        return now.getClass() == then.getClass() && now.minSize() == then.minSize() && now.maxSize() >= then.maxSize();
    }

    private static boolean reads(Field now, Field then) {
        return Names.match(now.name(), then.name()) && reads(now.type(), then.type());
    }
}
