package org.orrery.replay.play;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.orrery.component.Current;
import org.orrery.model.Buffers;
import org.orrery.model.InstanceSpec;
import org.orrery.model.Names;
import org.orrery.model.ParameterDefinition;
import org.orrery.packed.Bytes;
import org.orrery.packed.Packer;
import org.orrery.packed.Unpacker;
import org.orrery.parameter.StoredValue;
import org.orrery.replay.tape.Entry;
import org.orrery.runtime.Incidents;
import org.orrery.value.ValueText;
import org.orrery.value.Values;

/** The parameters of a component object in a replay. They go by name, and one that had its default has this version's. */
final class Parameters implements Current<Record> {
    private final InstanceSpec spec;
    private final Function<Unpacker, ? extends Record> reader;
    private @Nullable Record values;

    Parameters(InstanceSpec spec, Function<Unpacker, ? extends Record> reader) {
        this.spec = spec;
        this.reader = reader;
    }

    @Override
    public Record get() {
        if (values == null) {
            throw new IllegalStateException("a constructor cannot read parameters");
        }
        return values;
    }

    /** Takes the content of an entry of the version that was recorded. */
    void take(List<ParameterDefinition> recorded, Bytes entry, Consumer<String> notes) {
        Map<String, StoredValue> given = new HashMap<>();
        Unpacker in = new Unpacker().reset(entry);
        for (ParameterDefinition was : recorded) {
            boolean isDefault = in.bool();
            String text = in.string(Entry.MAX_CONTENT);
            if (!isDefault) {
                given.put(
                        Names.key(was.name()),
                        new StoredValue(was.name(), StoredValue.nameOf(was.type()), text, was.unit()));
            }
        }
        Packer all = new Packer(Buffers.MAX * spec.component().parameters().size());
        for (ParameterDefinition now : spec.component().parameters()) {
            StoredValue value = given.get(Names.key(now.name()));
            String text = now.defaultText();
            try {
                text = value == null ? text : value.textFor(now);
            } catch (IllegalArgumentException e) {
                notes.accept("The parameter " + now.name() + " has its default, as " + e.getMessage());
            }
            all.raw(Values.encode(now.type(), ValueText.parse(now.type(), text)));
        }
        try {
            values = reader.apply(new Unpacker().reset(all.packed()));
        } catch (RuntimeException e) {
            throw new Halt("it refuses the recorded parameters: " + Incidents.describeRefusal(e));
        }
    }
}
