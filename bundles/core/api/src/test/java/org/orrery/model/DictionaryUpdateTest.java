package org.orrery.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.orrery.component.Kind;
import org.orrery.component.Severity;
import org.orrery.component.Telemetry;
import org.orrery.packed.U8;

class DictionaryUpdateTest {
    private static final Type.Struct NOTHING = new Type.Struct("Nothing", List.of());
    private static final Type U8 = Type.Int.of(8, false);

    private static EventDefinition event(String name, int id, Severity severity, String format, String description) {
        return new EventDefinition(name, id, NOTHING, description, severity, format, 0, 0);
    }

    private static EventDefinition event(String name, int id) {
        return event(name, id, Severity.FATAL, "hot", "");
    }

    private static ChannelDefinition channel(Type type, String unit, Limits limits) {
        return new ChannelDefinition("Level", 0, type, "", unit, limits, Telemetry.Subject.SELF);
    }

    private static List<InstanceSpec> declaring(Definition... all) {
        ComponentDescriptor component = new ComponentDescriptor(
                "demo.Unit",
                "",
                Execution.PASSIVE,
                0,
                NOTHING,
                List.of(),
                List.of(),
                only(CommandDefinition.class, all),
                only(EventDefinition.class, all),
                only(ChannelDefinition.class, all));
        return List.of(new InstanceSpec("a", component, IdBases.of(0x100), 0, Map.of(), Map.of(), Map.of()));
    }

    private static <D> List<D> only(Class<D> kind, Definition... all) {
        return Stream.of(all).filter(kind::isInstance).map(kind::cast).toList();
    }

    private static Dictionary of(Definition... all) {
        return new Dictionary(declaring(all), Buffers.DEFAULT);
    }

    @Test
    void theHashIsTheSameEverywhere() {
        assertThat(of(event("Hot", 1), channel(U8, "m", Limits.NONE)).hash()).isEqualTo(0xFE19E795L);
    }

    @Test
    void theHashCoversAllThatAGroundActsOn() {
        Stream<Definition> variants = Stream.of(
                event("Hot", 0),
                event("Hot", 1),
                event("Cold", 0),
                event("Hot", 0, Severity.WARNING_HI, "hot", ""),
                event("Hot", 0, Severity.FATAL, "warm", ""),
                new CommandDefinition("Hot", 0, NOTHING, "", Kind.SYNC, 0),
                channel(U8, "", Limits.NONE),
                channel(U8, "m", Limits.NONE),
                channel(U8, "", new Limits(0, 1, 2, 3)),
                channel(Type.Int.of(8, true), "", Limits.NONE),
                channel(new Type.Int(8, false, 0, 9), "", Limits.NONE),
                channel(new Type.Array(U8, 1), "", Limits.NONE),
                channel(new Type.Text(6), "", Limits.NONE),
                channel(new Type.Timestamp(), "", Limits.NONE),
                channel(new Type.Choice("Mode", List.of("A", "B")), "", Limits.NONE),
                channel(new Type.Choice("Mode", List.of("AB")), "", Limits.NONE),
                channel(new Type.Struct("S", List.of(new Field("X", U8))), "", Limits.NONE),
                channel(new Type.Struct("S", List.of(new Field("Y", U8))), "", Limits.NONE));

        assertThat(variants.map(definition -> of(definition).hash()))
                .doesNotHaveDuplicates()
                .allMatch(hash -> hash >>> 32 == 0);
    }

    @Test
    void aDescriptionCountsForSamenessButNotForTheHash() {
        Dictionary plain = of(event("Hot", 0));
        Dictionary described = of(event("Hot", 0, Severity.FATAL, "hot", "It is hot."));

        assertThat(described.hash()).isEqualTo(plain.hash());
        assertThat(described.sameAs(plain)).isFalse();
        assertThat(of(event("Hot", 0)).sameAs(plain)).isTrue();
    }

    @Test
    void remembersTheEventsThatHaveGoneUntilTheyComeBack() {
        Dictionary second = new Dictionary(declaring(event("Two", 2)), Buffers.DEFAULT, of(event("One", 1)));
        Dictionary third = new Dictionary(declaring(), Buffers.DEFAULT, second);
        Dictionary fourth = new Dictionary(declaring(event("One", 1)), Buffers.DEFAULT, third);

        assertThat(third.formerEvents().names()).containsExactly("a.One", "a.Two");
        assertThat(fourth.formerEvents().names()).containsExactly("a.Two");
        assertThat(fourth.sameAs(of(event("One", 1)))).isTrue();
    }
}
