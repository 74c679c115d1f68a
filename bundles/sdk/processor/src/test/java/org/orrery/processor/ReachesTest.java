package org.orrery.processor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.orrery.model.ComponentDescriptor;
import org.orrery.model.OutputDefinition;

class ReachesTest {
    private static final String OUTPUTS = """
            interface Outputs {
                @Output Beat a();
                @Output Outlet<Beat> b();
                @Output Gauge probe();
                @Event(severity = FATAL, format = "") void failed();
                @Telemetry void level(float value);
                default void both() { a().beat(0, 0); failed(); }
            }
            private final Outputs out;
            private final Context context;
            """;
    private static final String[] ALL = {"a", "b", "probe", "events", "telemetry", "time"};

    private static ComponentDescriptor unit(String kind, String construction, String members) {
        return Source.descriptorOf(kind + " static final class Unit { " + OUTPUTS
                + "Unit(Outputs out, Context context) { this.out = Objects.requireNonNull(out); this.context = context; "
                + construction + " }" + members + "}");
    }

    /** What a sync input with this body reaches. */
    private static List<String> reached(String construction, String members, String body) {
        return reaches(
                unit(
                        "@Passive",
                        construction,
                        members + " @Input(type = Beat.class, kind = SYNC) void in(long time, int count) { " + body
                                + " }"),
                "in");
    }

    private static List<String> reaches(ComponentDescriptor unit, String input) {
        return unit.input(input).orElseThrow().reaches();
    }

    private static Stream<String> underLock(ComponentDescriptor unit) {
        return unit.outputs().stream().filter(OutputDefinition::underLock).map(OutputDefinition::name);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            count++;                                                  | ''
            out.a().beat(time, count);                                | a
            this.out.b().waiting().beat(time, count);                 | b
            out.level(out.probe().read(0));                           | probe telemetry time
            out.both();                                               | a events time
            context.nanoTime();                                       | ''
            context.time();                                           | time
            Runnable later = out::failed; later.run();                | events time
            { String out = ""; out.equals(out); } out.a();            | a
            synchronized (this) { System.out.flush(); }               | ''
            """)
    void followsCallsOnTheOutputsAndTheContext(String body, String outputs) {
        assertThat(String.join(" ", reached("", "", body))).isEqualTo(outputs);
    }

    @Test
    void doesNotTakeAConstructorsCallOfAHelperForOneOfAConnectorWithThatName() {
        String members = "transient Helper helper = new Helper(); static final class Helper {"
                + " static Helper read(Object kept) { return new Helper(); } void beat(Object kept) {} void go() {} }";
        for (String construction : List.of("helper = Helper.read(out);", "helper.beat(out);")) {
            assertThat(reached(construction, members, "count++;")).isEmpty();
            assertThat(reached(construction, members, "helper.go();")).containsExactly(ALL);
        }
        assertThat(reached("helper.beat(out.a());", members, "helper.go();")).containsExactly("a");
    }

    @Test
    void followsTheComponentsOwnMethods() {
        assertThat(reached("", """
                void first() { this.second(); first(); }
                void second() { List.of(1).forEach(this::third); Unit.fourth(out); }
                void third(int i) { out.a(); }
                static void fourth(Outputs passed) { passed.b(); }
                void never() { out.probe(); }
                """, "first();")).containsExactly("a", "b");
    }

    @Test
    void followsConnectorsThatAreKeptInFields() {
        String fields =
                "Beat direct; Beat[] array = new Beat[1]; List<Beat> list = new ArrayList<>(); transient Runnable later; Gauge set;"
                        + " void set(Gauge gauge) { set = gauge; }";
        String construction = "var local = out.a(); direct = local; array[0] = out.b().get(); list.add(out.a());"
                + " later = () -> out.probe().read(0); set(out.probe());";
        assertThat(reached(construction, fields, "direct.beat(0, 0);")).containsExactly("a");
        assertThat(reached(construction, fields, "array[0].beat(0, 0);")).containsExactly("b");
        assertThat(reached(construction, fields, "for (Beat each : list) { each.beat(0, 0); }"))
                .containsExactly("a");
        assertThat(reached(construction, fields, "later.run();")).containsExactly("probe");
        assertThat(reached(construction, fields, "set.read(0);")).containsExactly("probe");
    }

    @Test
    void doesNotTakeAConnectorsAnswerForTheConnector() {
        assertThat(reached("", "Float last; @SetUp void sample() { last = out.probe().read(0); }", "last.isNaN();"))
                .isEmpty();
    }

    @Test
    void tellsAConnectorThatAHandlerLendsFromOneThatItStores() {
        String members = "List<Beat> list = new ArrayList<>();"
                + " @SetUp void setUp() { list.contains(out.a()); list.add(out.b().get()); }";
        assertThat(reached("", members, "list.get(0).beat(0, 0);")).containsExactly("b");
    }

    @Test
    void followsInnerClasses() {
        assertThat(reached(
                        "",
                        "final class Inner { void go() { out.b(); } } final Inner inner = new Inner();",
                        "inner.go();"))
                .containsExactly("b");
    }

    @Test
    void saysAllWhereTheOutputsEscape() {
        assertThat(reached("", "", "Objects.hash(out);")).containsExactly(ALL);
        assertThat(reached("", "", "Objects.hash(this);")).containsExactly(ALL);
        assertThat(reached("kept = List.of(out);", "transient Object kept;", "kept.toString();"))
                .containsExactly(ALL);
        assertThat(reached("Objects.hash(out);", "", "")).containsExactly(ALL);
    }

    @Test
    void saysAllForAComponentThatInheritsCode() {
        ComponentDescriptor unit = Source.descriptorOf("""
                static class Base {}
                @Passive static final class Unit extends Base {
                    interface Outputs { @Output Beat a(); }
                    @Input(type = Beat.class, kind = SYNC) void in(long time, int count) {}
                }
                """);
        assertThat(reaches(unit, "in")).containsExactly("a");
    }

    @Test
    void reachesAnOutputsDropHandlerWithTheOutput() {
        assertThat(reached("", "@OnDrop(\"a\") void dropped(long time, int count) { out.failed(); }", "out.a();"))
                .containsExactly("a", "events", "time");
    }

    @Test
    void countsOnlyTheHooksOfAnAsyncInputUntilAHandlerDispatches() {
        ComponentDescriptor unit = unit("@Queued", "", """
                @Input(type = Beat.class, kind = ASYNC) void slow(long time, int count) { out.probe(); }
                @BeforeQueue("slow") void peek(long time, int count) { out.a(); }
                @OnDrop("slow") void dropped(long time, int count) { out.b(); }
                @Command(kind = ASYNC) void reset() { out.level(0); }
                @Input(type = Beat.class, kind = SYNC) void tick(long time, int count) { context.dispatchAll(); }
                """);
        assertThat(reaches(unit, "slow")).containsExactly("a", "b");
        assertThat(reaches(unit, "commands")).containsExactly("responses");
        assertThat(reaches(unit, "tick")).containsExactly("probe", "responses", "telemetry", "time");
        assertThat(underLock(unit)).isEmpty();
    }

    @Test
    void putsAsyncAndLifecycleHandlersUnderTheLockOfAGuardedComponent() {
        ComponentDescriptor unit = unit("@Active", "", """
                @Command(kind = GUARDED) void reset() { out.a(); }
                @Input(type = Beat.class, kind = ASYNC) void slow(long time, int count) { out.probe(); }
                @SetUp void setUp() { out.failed(); }
                @Input(type = Beat.class, kind = SYNC) void free(long time, int count) { out.b(); }
                @OnDrop("slow") void dropped(long time, int count) { out.level(0); }
                """);
        assertThat(underLock(unit)).containsExactly("a", "probe", "events", "time");
        assertThat(reaches(unit, "commands")).containsExactly("a", "responses");
    }
}
