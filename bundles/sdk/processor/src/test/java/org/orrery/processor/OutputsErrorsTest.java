package org.orrery.processor;

import static org.orrery.processor.Source.assertErrors;

import org.junit.jupiter.api.Test;

class OutputsErrorsTest {
    private static void assertErrorsInOutputs(String methods) {
        assertErrors(
                "record Pair(@U8 int left, @Span long right) {} @Passive static final class Unit { interface Outputs { "
                        + methods + "}}");
    }

    @Test
    void wantsOneRoleForEachMethod() {
        assertErrorsInOutputs("""
            void bare(); //! bare is a method of Outputs. Mark it with exactly one of @Output, @Event and @Telemetry
            @Telemetry @Event(severity = FATAL, format = "{}") void both(int value); //! exactly one
            default void convenience() {}
            """);
    }

    @Test
    void checksOutputConnectors() {
        assertErrorsInOutputs("""
            @Output Beat a(int index); //! a does not suit @Output
            @Output void b(); //! b does not suit @Output
            @Output Outlet<String> c(); //! String is not a connector type
            @Output(size = 2) Outlet<Beat> d(); //! d has a size, but is not an array
            @Output(size = 0) Outlets<Beat> e(); //! e has a size of 0
            """);
    }

    @Test
    void checksAFormatAgainstItsParameters() {
        assertErrorsInOutputs("""
            @Event(severity = FATAL, format = "{} {}") void a(int x); //! in a, the format has 2 placeholder(s) for 1 parameter(s)
            @Event(severity = FATAL, format = "{x}") void b(float level); //! {x} cannot print Level
            @Event(severity = FATAL, format = "oops }") void c(); //! the format has a lone }
            @Event(severity = FATAL, format = "{}") void d(@Stamp long time, int x);
            """);
    }

    @Test
    void checksEvents() {
        assertErrorsInOutputs("""
            @Event(severity = FATAL, format = "") int a(); //! a has nothing to return
            @Event(severity = FATAL, format = "", throttle = -1) void b(); //! b has a negative throttle
            @Event(severity = FATAL, format = "", throttleSeconds = 5) void c(); //! no throttle to clear
            @Event(severity = FATAL, format = "{}") void d(int x,
                @Stamp long late); //! late cannot be the time stamp
            @Event(severity = FATAL, format = "") void e(@Stamp int narrow); //! Make the @Stamp a long
            @Event(severity = FATAL, format = "{} {}", as = Pair.class)
            void f(long right, int left); //! f does not match Pair. Give it the parameters (int left, long right)
            """);
    }

    @Test
    void checksChannels() {
        assertErrorsInOutputs("""
            @Telemetry void a(); //! a is a channel with no value
            @Telemetry(warnAbove = 1) void b(boolean on); //! its value is not a single number
            @Telemetry(warnAbove = 1) void c(int x, int y); //! its value is not a single number
            @Telemetry(warnAbove = 9, criticalAbove = 8) void d(int x); //! d has its limits out of order
            @Telemetry(of = Telemetry.Subject.EACH_QUEUE) void e(int x); //! Make its first parameter an InstanceView
            @Telemetry(of = Telemetry.Subject.EACH_THREAD, id = 1) void f(InstanceView of, int x); //! Remove `id`
            """);
    }

    @Test
    void refusesWhatNoBufferCouldHold() {
        assertErrors("""
            @Passive static final class Unit {
                interface Outputs {
                    @Event(severity = FATAL, format = "{}") void a(@MaxLength(253) String fits);
                    @Event(severity = FATAL, format = "{}")
                    void b(@MaxLength(254) String text); //! b takes up to 256 bytes, and no event may take more than 255
                    @Telemetry void c(@Length(32) long[] values); //! no channel may take more than 255
                }
                @Command(kind = SYNC) void d(@MaxLength(255) Bytes data) {} //! no command may take more than 255
            }
            """);
    }
}
