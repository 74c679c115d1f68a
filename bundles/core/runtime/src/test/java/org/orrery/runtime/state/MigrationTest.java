package org.orrery.runtime.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.orrery.runtime.state.Version.afterSwap;
import static org.orrery.runtime.state.Version.show;

import org.junit.jupiter.api.Test;

class MigrationTest {
    @Test
    void migratesARenamedFieldAfterTheOthersAreCarried() throws Exception {
        assertThat(afterSwap("float celsius; int offset; void use() { celsius = 20; offset = 273; }", """
                double kelvin; int offset;
                @Migrate("celsius") void fromText(String before) { kelvin = -1; }
                @Migrate("celsius") void fromCelsius(float before) { kelvin = before + offset; }
                Object show() { return kelvin; }
                """))
                .isEqualTo("293.0");
    }

    @Test
    void givesAMigrationACopyWhoseTransientsMayBeUnset() throws Exception {
        Version version = Version.of("""
                static final class Ring { final int[] memory; final transient Bytes window = new Bytes();
                    Ring(int n) { memory = new int[n]; }
                    @Migrate("memory") void resize(int[] before) { memory[0] = before[0]; } }
                final Ring[] rings; final Ring single;
                Unit(int n) { rings = new Ring[n]; Arrays.setAll(rings, i -> new Ring(n)); single = new Ring(n); }
                @Migrate("rings") void take(Ring[] before) { rings[1].memory[1] = before[0].memory[0]; before[0].memory[0] = -1; }
                void use() { rings[0].memory[0] = 5; single.memory[0] = 6; }
                Object show() { return Stream.of(rings).map(ring -> Arrays.toString(ring.memory)).toList() + Arrays.toString(single.memory); }
                """.replace("Stream", "java.util.stream.Stream"));
        Object old = version.used(1);
        Object successor = version.make(2);
        Carrier.prepare(old, successor).carry();
        assertThat(show(successor)).isEqualTo("[[0, 0], [0, 5]][6, 0]");
        assertThat(show(old)).isEqualTo("[[5]][6]");
    }

    @Test
    void letsAnyClassWithTheSameFieldsStandInForOneThatHasGone() throws Exception {
        assertThat(afterSwap("""
                enum Kind { HOT } static final class Sample { float value; Kind kind; }
                final List<Sample> samples = new ArrayList<>();
                void use() { Sample s = new Sample(); s.value = 2; s.kind = Kind.HOT; samples.add(s); }
                """, """
                enum OldKind { HOT } record OldSample(OldKind kind, float value) {}
                String text;
                @Migrate("samples") void take(List<OldSample> before) { text = before.toString(); }
                Object show() { return text; }
                """)).isEqualTo("[OldSample[kind=HOT, value=2.0]]");
    }

    @Test
    void migratesWhatHoldsLambdasAndKeepsItsOrder() throws Exception {
        Version version = Version.of("""
                static final class Layout { int n; final Runnable bump = () -> n++; Layout(int n) { this.n = n; } }
                final Map<String, Layout> layouts = new TreeMap<>((a, b) -> b.compareTo(a)); String seen;
                @Migrate("layouts") void take(Map<String, Layout> before) { seen = before.keySet() + " " + before.get("b").n; }
                void use() { layouts.put("a", new Layout(1)); layouts.put("b", new Layout(2)); }
                Object show() { return seen; }
                """);
        Object successor = version.again().make();
        Carrier.prepare(version.used(), successor).carry();
        assertThat(show(successor)).isEqualTo("[b, a] 2");
    }

    @Test
    void migratesObjectsInsideCollections() throws Exception {
        String use =
                "final Set<Item> items = new HashSet<>(); void use() { Item item = new Item(); item.n = 4; items.add(item); }";
        assertThat(afterSwap(use + "static final class Item { int n; }", use + """
                static final class Item { long n; @Migrate("n") void widen(int before) { n = before * 10L; } }
                Object show() { return items.iterator().next().n; }
                """))
                .isEqualTo("40");
    }

    @Test
    void listsHowTheStateDiffers() throws Exception {
        Version before = Version.of("""
                enum Mode { A, B } static final class Part { float b; } final Part a = new Part();
                int x; float celsius; Mode mode; final int constant = 1;
                """);
        Version after = Version.of("""
                enum Mode { A } static final class Part { double b; @Migrate("b") void widen(float before) {} }
                final Part a = new Part(); float margin; Mode mode; final long constant = 1;
                @Migrate("celsius") void fromCelsius(float before) {}
                """);
        assertThat(Carrier.compare(before.type(), after.type()))
                .containsExactlyInAnyOrder(
                        "+ state field margin (float)",
                        "- state field x",
                        "~ state field celsius: taken over by fromCelsius",
                        "~ state field mode: Mode loses B",
                        "~ state field a.b: float -> double, by migration");
        assertThat(Carrier.compare(after.type(), after.again().type())).isEmpty();
    }
}
