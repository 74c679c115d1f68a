package org.orrery.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.orrery.component.Kind;
import org.orrery.component.Telemetry;

class DictionaryTest {
    private static final Type.Struct NOTHING = new Type.Struct("Nothing", List.of());

    private final InstanceSpec monitor = instance(
            "monitor",
            0x200,
            Execution.PASSIVE,
            channel("Heap", 0, Telemetry.Subject.SELF),
            channel("Fill", -1, Telemetry.Subject.EACH_QUEUE),
            channel("Cpu", -1, Telemetry.Subject.EACH_THREAD));
    private final InstanceSpec fast = instance("fast-group", 0x100, Execution.ACTIVE);
    private final Dictionary dictionary = new Dictionary(List.of(monitor, fast), Buffers.DEFAULT);

    private static ChannelDefinition channel(String name, int id, Telemetry.Subject subject) {
        return new ChannelDefinition(name, id, new Type.Bool(), "", "", Limits.NONE, subject);
    }

    private static InstanceSpec instance(String name, int base, Execution execution, ChannelDefinition... channels) {
        ComponentDescriptor component = new ComponentDescriptor(
                "demo.Unit",
                "",
                execution,
                1,
                NOTHING,
                List.of(),
                List.of(),
                List.of(new CommandDefinition("Set_Point", 2, NOTHING, "", Kind.SYNC, 0)),
                List.of(),
                List.of(channels));
        return new InstanceSpec(
                name,
                component,
                IdBases.of(base),
                execution == Execution.PASSIVE ? 0 : 64,
                Map.of(),
                Map.of(),
                Map.of());
    }

    @Test
    void listsEntriesByGlobalId() {
        assertThat(dictionary.commands().all())
                .extracting(Entry::id, Entry::name)
                .containsExactly(tuple(0x102, "fast-group.Set_Point"), tuple(0x202, "monitor.Set_Point"));
    }

    @Test
    void findsAnEntryByIdOrByAnySpellingOfItsName() {
        assertThat(dictionary.commands().byName("FastGroup.setpoint"))
                .isPresent()
                .isEqualTo(dictionary.commands().byId(0x102));
        assertThat(dictionary.commands().byId(0x103)).isEmpty();
        assertThat(dictionary.commands().byName("setpoint")).isEmpty();
    }

    @Test
    void keepsAChannelAboutAnotherInstanceOutOfTurn() {
        IdBases ids = new IdBases(0x200, 0x200, 0x200, 0, Map.of("monitor.Fast_Group_Fill", 0xE007));
        InstanceSpec moved = new InstanceSpec("monitor", monitor.component(), ids, 0, Map.of(), Map.of(), Map.of());

        assertThat(new Dictionary(List.of(moved, fast), Buffers.DEFAULT)
                        .channels()
                        .all())
                .extracting(Entry::id, Entry::name)
                .contains(tuple(0xE007, "monitor.Fast_Group_Fill"), tuple(0xE001, "monitor.Fast_Group_Cpu"));
    }

    @Test
    void numbersChannelsAboutInstancesSoThatAppendingOneMovesNoId() {
        Dictionary longer =
                new Dictionary(List.of(monitor, fast, instance("log", 0x300, Execution.QUEUED)), Buffers.DEFAULT);
        assertThat(longer.channels().all())
                .containsAll(dictionary.channels().all())
                .extracting(Entry::id, Entry::name)
                .containsExactly(
                        tuple(0x200, "monitor.Heap"),
                        tuple(0xE000, "monitor.Fast_Group_Fill"),
                        tuple(0xE001, "monitor.Fast_Group_Cpu"),
                        tuple(0xE002, "monitor.Log_Fill"));
    }
}
