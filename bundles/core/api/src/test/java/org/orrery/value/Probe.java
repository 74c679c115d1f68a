package org.orrery.value;

import java.util.List;
import java.util.Map;
import org.orrery.component.Kind;
import org.orrery.component.Telemetry;
import org.orrery.model.Buffers;
import org.orrery.model.ChannelDefinition;
import org.orrery.model.CommandDefinition;
import org.orrery.model.ComponentDescriptor;
import org.orrery.model.Dictionary;
import org.orrery.model.Execution;
import org.orrery.model.Field;
import org.orrery.model.IdBases;
import org.orrery.model.InstanceSpec;
import org.orrery.model.Limits;
import org.orrery.model.Type;

/** The dictionary of one instance, {@code probe}, with a channel and a command of each shape. */
final class Probe {
    static final Type MODE = new Type.Choice("Mode", List.of("Off", "Half_Open", "Open"));
    static final Type.Struct FIX = struct(
            new Field("label", new Type.Text(8)),
            new Field("raw", new Type.Blob(4)),
            new Field("axes", new Type.Array(struct(new Field("rate", Type.Int.of(16, true))), 2)),
            new Field("mode", MODE));

    private static final List<Field> CHANNELS = List.of(
            new Field("Celsius", new Type.Real(32, -40, 85)),
            new Field("Volts", Type.Real.of(64)),
            new Field("Offset", Type.Int.of(8, true)),
            new Field("Total", Type.Int.of(64, false)),
            new Field("Lit", new Type.Bool()),
            new Field("Mode", MODE),
            new Field("Lag", new Type.Interval()),
            new Field("Count", struct(new Field("value", Type.Int.of(16, false)))),
            new Field("Fix", FIX));

    static final Dictionary DICTIONARY = new Dictionary(
            List.of(new InstanceSpec("probe", component(), IdBases.of(1), 0, Map.of(), Map.of(), Map.of())),
            Buffers.DEFAULT);

    private Probe() {}

    private static ComponentDescriptor component() {
        return new ComponentDescriptor(
                "Probe",
                "",
                Execution.PASSIVE,
                0,
                struct(),
                List.of(),
                List.of(),
                List.of(new CommandDefinition("Set_Fix", 0, FIX, "", Kind.SYNC, 0)),
                List.of(),
                CHANNELS.stream()
                        .map(it -> new ChannelDefinition(
                                it.name(),
                                CHANNELS.indexOf(it),
                                it.type(),
                                "",
                                "",
                                Limits.NONE,
                                Telemetry.Subject.SELF))
                        .toList());
    }

    private static Type.Struct struct(Field... fields) {
        return new Type.Struct("Record", List.of(fields));
    }
}
