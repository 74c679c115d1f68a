package org.orrery.runtime.state;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.orrery.runtime.state.Version.afterSwap;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RefusalTest {
    @Test
    void refusesAChangedTypeFromTheClassesAlone() throws Exception {
        Version before = Version.of("static class Part { List<Float> b; } Part a;");
        Version after = Version.of("static class Part { List<Double> b; } Part a;");
        String message = "Unit.a.b has changed from List<Float> to List<Double>."
                + " Give Part a method @Migrate(\"b\") void convert(List<Float> before)";
        assertThatThrownBy(() -> Carrier.compare(before.type(), after.type())).hasMessage(message);
        assertThatThrownBy(() -> Carrier.prepare(before.make(), after.make())).hasMessage(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            final int[][] a = new int[2][3];               | final int[][] a = new int[2][4];               | Unit.a[0] has 3 elements, and 4
            final AtomicLongArray a = new AtomicLongArray(1); | final AtomicLongArray a = new AtomicLongArray(2); | Unit.a has 1 elements, and 2
            final List<int[]> a = List.of(new int[1]);     | final List<int[]> a = List.of();               | Unit.a has 1 elements, and 0
            final Map<Long, Long> a = new WeakHashMap<>(); | final Map<Long, Long> a = new WeakHashMap<>(); | Unit.a holds a WeakHashMap, which cannot be carried
            final List<Long> a = new ArrayList<>();        | final List<Byte> a = new ArrayList<>();        | Unit.a has changed from List<Long>
            record R(int n) {} final List<R> a = new ArrayList<>(); | record R(int n, int m) {} final List<R> a = new ArrayList<>(); | Unit.a[].m is new in the record R
            record R() {} CompletableFuture<R> a;          | record R() {} CompletableFuture<R> a;          | Unit.a is a CompletableFuture of the old version's R
            """)
    void refusesBeforeThePause(String before, String after, String message) {
        assertThatThrownBy(() -> Carrier.prepare(
                        Version.of(before).make(), Version.of(after).make()))
                .isInstanceOf(CarryException.class)
                .hasMessageStartingWith(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            enum E { A, B } E[] a; void use() { a = new E[] {E.A, E.B}; } | enum E { A } E[] a; | Unit.a[1] is B, which the enum E lacks
            static class C {} Object a; void use() { a = new C(); }  | Object a;   | Unit.a holds a C, a class that the new version lacks
            Runnable a; void use() { a = () -> {}; }                 | Runnable a = () -> {}; | Unit.a holds a lambda
            Thread a; void use() { a = new Thread(); }               | Thread a;   | Unit.a holds a Thread, which cannot be carried
            final Queue<Long> a = new ArrayBlockingQueue<>(2); void use() { a.add(1L); a.add(2L); } | final Queue<Long> a = new ArrayBlockingQueue<>(1); | Unit.a holds 2 elements, and has room for 1
            static class C { transient int[] t = {}; C(int n) {} } C a; void use() { a = new C(1); } | static class C { transient int[] t = {}; C(int n) {} } C a; | Unit.a.t is transient, and would be null
            static class C { C(int n) {} } C a; void use() { a = new C(1); } | static class C { int[] t = {}; C(int n) {} } C a; | Unit.a.t is new, and would be null
            """)
    void refusesRatherThanHandOverSomethingBroken(String before, String after, String message) {
        assertThatThrownBy(() -> afterSwap(before, after))
                .isInstanceOf(CarryException.class)
                .hasMessageStartingWith(message);
    }

    @Test
    void namesTheLineOfAMigrationThatThrowsAndRunsNoneBeforeThePause() throws Exception {
        Object successor = Version.of("""
                @Migrate("text") void parse(String before) {
                    Integer.parseInt(before);
                }
                """).make();
        Carrier carrier = Carrier.prepare(Version.of("String text = \"x\";").make(), successor);
        assertThatThrownBy(carrier::carry)
                .isInstanceOf(CarryException.class)
                .hasNoCause()
                .hasMessageStartingWith("Unit.text was not carried, as the migration parse threw"
                        + " java.lang.NumberFormatException: For input string: \"x\" at Unit.java:2.");
    }
}
