package org.orrery.processor;

import static org.orrery.processor.Source.assertErrors;

import org.junit.jupiter.api.Test;

class CallbackErrorsTest {
    private static void assertErrorsBesidePorts(String methods) {
        assertErrors(
                "@Active static final class Unit { interface Outputs { @Output Beat heater(); @Output Gauge probe();"
                        + " @Output Outlets<Beat> fans(); } @Input(type = Beat.class, kind = ASYNC) void cycle(long t, int c) {}"
                        + " @Input(type = Beat.class, kind = SYNC) void direct(long t, int c) {} " + methods + "}");
    }

    @Test
    void suggestsTheConnectorThatWasMeant() {
        assertErrorsBesidePorts("""
            @OnDrop("heatr") void a(long t, int c) {} //! not the method of an input or output of Unit. Did you mean heater?
            @BeforeQueue("cylce") void b(long t, int c) {} //! not the method of an input of Unit. Did you mean cycle?
            @OnConnect("prob") void c() {} //! not the method of an output of Unit. Did you mean probe?
            @OnConnect("cycle") void d() {} //! not the method of an output
            """);
    }

    @Test
    void refusesACallbackThatWouldNeverRun() {
        assertErrorsBesidePorts("""
            @OnDrop("direct") void a(long t, int c) {} //! nothing on direct can be dropped
            @OnDrop("probe") void b(int channel) {} //! nothing on probe can be dropped
            @BeforeQueue("direct") void c(long t, int c) {} //! direct is not async
            @OnInvalidCommand void d(int id, int field, long value) {} //! Unit has no commands
            @OnAlarm void e() {} //! nothing can set the alarm
            """);
    }

    @Test
    void showsTheSignatureThatACallbackNeeds() {
        assertErrorsBesidePorts("""
            @Command(kind = ASYNC) void reset() {}
            @OnDrop("fans") void a(long t, int c) {} //! Declare it as void a(int index, long time, int count)
            @OnDrop(OnDrop.COMMANDS) void b() {} //! Declare it as void b(int source, int id, Bytes arguments)
            @BeforeQueue("cycle") boolean c(long t, int c) { return true; } //! Have it return void or an Admission
            @OnConnect("fans") void d() {} //! Declare it as void d(int index)
            @SetUp void e(int x) {} //! e does not suit @SetUp. Declare it as void e()
            @OnInvalidCommand void f(int id) {} //! Declare it as void f(int id, int field, long value)
            """);
    }

    @Test
    void refusesTwoCallbacksForOneOccasion() {
        assertErrorsBesidePorts("""
            @TearDown void a() {}
            @TearDown void b() {} //! b has the same job as a
            @OnDrop("cycle") void c(long t, int c) {}
            @OnDrop("cycle") void d(long t, int c) {} //! d has the same job as c
            @OnDrop("heater") void e(long t, int c) {}
            """);
    }

    @Test
    void refusesAnAlarmWithoutAThread() {
        assertErrors("""
            @Passive static final class Unit {
                @OnAlarm void ring() {} //! ring is an alarm handler, but Unit has no thread to run it
            }
            """);
    }

    @Test
    void tellsConnectorsOfOneNameApartByTheHandlersParameters() {
        assertErrors("""
            @Active static final class Unit {
                interface Outputs { @Output Beat same(); @Output Outlets<Beat> differs(); }
                @Input(type = Beat.class, kind = ASYNC) void same(long t, int c) {}
                @Input(type = Beat.class, kind = ASYNC) void differs(long t, int c) {}
                @OnDrop("same") void a(long t, int c) {} //! which could mean 2 connectors
                @OnDrop("differs") void b(long t, int c) {}
                @OnDrop("differs") void c(int index, long t, int c) {}
            }
            """);
    }

    @Test
    void doesNotBlameAHookForItsConnectorsMistake() {
        assertErrors("""
            @Passive static final class Unit {
                interface Outputs { @Output Runnable start(); } //! Runnable is not a connector type
                @OnDrop("start") void dropped() {}
            }
            """);
    }
}
