package org.orrery.runtime.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.orrery.runtime.state.Version.show;

import java.util.List;
import org.junit.jupiter.api.Test;

class RollbackTest {
    private List<String> notes = List.of();

    /** Uses the confirmed version, swaps, uses the one on trial, and rolls back. */
    private String afterRollback(String confirmedBody, String trialBody) throws Exception {
        Version version = Version.of(confirmedBody);
        Object confirmed = version.used();
        Object trial = Version.of(trialBody).make();
        Carrier.prepare(confirmed, trial).carry();
        Version.call(trial, "use");
        Object successor = version.make();
        notes = Carrier.prepareBack(trial, confirmed, successor).carry();
        return show(successor);
    }

    @Test
    void carriesBackByNameAndByMigration() throws Exception {
        assertThat(afterRollback("""
                int count; float celsius; final int[] last = new int[1];
                void use() { count = 1; celsius = 20; }
                Object show() { return List.of(count, celsius, last[0]); }
                """, """
                int count; double kelvin; final int[] last = new int[2];
                @Migrate("celsius") void fromCelsius(float before) { kelvin = before + 273; }
                @MigrateBack("celsius") float toCelsius() { return (float) kelvin - 273; }
                @Migrate("last") void grow(int[] before) {}
                @MigrateBack("last") int[] shrink() { return new int[] {last[1]}; }
                void use() { count++; kelvin++; last[1] = 8; }
                """)).isEqualTo("[2, 21.0, 8]");
        assertThat(notes).isEmpty();
    }

    @Test
    void takesWhatCannotBeHadFromTheConfirmedObject() throws Exception {
        assertThat(afterRollback("""
                enum Mode { A, B } static final class Part { Mode mode = Mode.A; int n; }
                final Part part = new Part(); final List<Mode> modes = new ArrayList<>(); final int[] ring = new int[1];
                final AtomicLong gone = new AtomicLong(); Part alias; int changed; int thrown;
                void use() { part.mode = Mode.B; modes.add(Mode.B); ring[0] = 3; gone.set(4); alias = part; changed = 5; thrown = 6; }
                Object show() { return List.of(part.mode, part.n, modes, ring[0], gone, alias == part, changed, thrown); }
                """, """
                enum Mode { A, B, C } static final class Part { Mode mode; int n; }
                final Part part = new Part(); final List<Mode> modes = new ArrayList<>(); final int[] ring = new int[2]; long changed;
                @Migrate("changed") void widen(int before) {}
                @Migrate("ring") void grow(int[] before) {}
                @MigrateBack("thrown") int fail() { throw new IllegalStateException("no"); }
                void use() { part.mode = Mode.C; part.n = 2; modes.add(Mode.C); }
                """)).isEqualTo("[B, 2, [B], 3, 4, true, 5, 6]");
        assertThat(notes)
                .allMatch(note -> note.endsWith(", so it is as it was when the trial began"))
                .map(note -> note.substring(0, note.indexOf(' ')))
                .containsExactly(
                        "Unit.part.mode",
                        "Unit.modes",
                        "Unit.ring",
                        "Unit.gone",
                        "Unit.alias",
                        "Unit.changed",
                        "Unit.thrown");
    }

    @Test
    void givesAMigrationThatThrowsTheConfirmedValueInstead() throws Exception {
        assertThat(afterRollback("""
                int level; @Migrate("level") void check(int before) { level = 100 / before; }
                void use() { level = 4; } Object show() { return level; }
                """, "int level; void use() { level = 0; }")).isEqualTo("25");
        assertThat(notes).singleElement().asString().contains("ArithmeticException");
    }

    @Test
    void keepsTheInitialValueWhereTheConfirmedObjectHasNoSuchPlace() throws Exception {
        assertThat(afterRollback("""
                static final class Item { String gone = "initial"; int n; } final List<Item> items = new ArrayList<>();
                void use() {} Object show() { return items.get(0).gone + items.get(0).n; }
                """, """
                static final class Item { int n = 2; } final List<Item> items = new ArrayList<>();
                void use() { items.add(new Item()); }
                """)).isEqualTo("initial2");
    }

    @Test
    void keepsInitialValuesWhenThereIsNoConfirmedObject() throws Exception {
        Object trial = Version.of("long changed = 7; int same = 8;").make();
        Object successor = Version.of(
                        "int changed = 1, gone = 2, same; Object show() { return List.of(changed, gone, same); }")
                .make();
        assertThat(Carrier.prepareBack(trial, successor, successor).carry())
                .containsExactly(
                        "Unit.changed has changed from long to int, so it keeps its initial value",
                        "Unit.gone is not in the version on trial, so it keeps its initial value");
        assertThat(show(successor)).isEqualTo("[1, 2, 8]");
    }

    @Test
    void wordsOnlyTheFirstNotes() throws Exception {
        afterRollback(
                "enum E { A } final E[] all = new E[50]; void use() {} Object show() { return 0; }",
                "enum E { A, B } final E[] all = new E[50]; void use() { Arrays.fill(all, E.B); }");
        assertThat(notes).hasSize(21).endsWith("and 30 more");
    }
}
