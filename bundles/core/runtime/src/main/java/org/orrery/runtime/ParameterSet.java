package org.orrery.runtime;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.orrery.component.Current;
import org.orrery.model.InstanceSpec;
import org.orrery.model.Type;
import org.orrery.packed.Bytes;
import org.orrery.packed.Packer;
import org.orrery.packed.Unpacker;
import org.orrery.parameter.ParameterState;
import org.orrery.value.ValueText;
import org.orrery.value.Values;

/** The parameters of one component object: what it reads them through, and the code that makes its record of them. */
final class ParameterSet implements Current<Record>, ParameterValues {
    /** Values that the component's record has accepted, and that record. */
    record Accepted(List<ParameterState> states, Record record) {}

    private final InstanceSpec spec;
    private final Function<Unpacker, ? extends Record> reader;
    private volatile @Nullable Accepted accepted;

    ParameterSet(InstanceSpec spec, Function<Unpacker, ? extends Record> reader) {
        this.spec = spec;
        this.reader = reader;
    }

    static Bytes packed(ParameterState state) {
        Type type = state.definition().type();
        return Values.encode(type, ValueText.parse(type, state.text()));
    }

    @Override
    public Record get() {
        return accepted().record();
    }

    @Override
    public List<ParameterState> states() {
        return accepted().states();
    }

    List<ParameterState> defaults(ParameterState.Origin origin) {
        return spec.component().parameters().stream()
                .map(definition -> ParameterState.ofDefault(spec.name() + "." + definition.name(), definition, origin))
                .toList();
    }

    /**
     * Runs the record's constructor.
     *
     * @throws IllegalArgumentException with its reason, whatever it threw
     */
    Accepted judge(List<ParameterState> states) {
        Packer all = new Packer(states.stream()
                .mapToInt(state -> state.definition().type().maxSize())
                .sum());
        states.forEach(state -> all.raw(packed(state)));
        try {
            return new Accepted(List.copyOf(states), reader.apply(new Unpacker().reset(all.packed())));
        } catch (RuntimeException | LinkageError | AssertionError e) {
            throw new IllegalArgumentException(Incidents.describeRefusal(e).replaceAll("\\R", " "), e);
        }
    }

    void take(Accepted next) {
        accepted = next;
    }

    private Accepted accepted() {
        Accepted now = accepted;
        if (now == null) {
            throw new IllegalStateException(
                    "a constructor cannot read parameters, as their saved values come later. Read them in @SetUp");
        }
        return now;
    }
}
