package org.orrery.processor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.orrery.processor.Source.assertErrors;

import com.google.testing.compile.JavaFileObjects;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;

class ComponentErrorsTest {
    @Test
    void refusesAsyncHandlersOnAPassiveComponent() {
        assertErrors("""
            @Passive static final class Unit {
                @Input(type = Beat.class, kind = ASYNC)
                void beat(long time, int count) {} //! beat is async, but Unit is passive and has no queue. Make the component @Queued
                @Command(kind = ASYNC) void reset() {} //! reset is async, but Unit is passive
            }
            """);
    }

    @Test
    void refusesAQueueOrThreadWithNothingToRun() {
        assertErrors("""
            @Active static final class Idle {} //! Idle is active, but its thread has nothing to run
            @Queued static final class Empty {} //! Empty is queued, but nothing would enter its queue
            @Queued static final class Stuck { //! Stuck is queued, but has no way to empty its queue
                @Command(kind = ASYNC) void reset() {}
            }
            @Active(queueDepth = 0) static final class Shallow { //! Give it at least 1
                @Command(kind = ASYNC) void reset() {}
            }
            @Active static final class Timer {
                Timer(Context context) {}
                @OnAlarm void ring() {}
            }
            """);
    }

    @Test
    void checksTheClass() {
        assertErrors("""
            @Passive interface Face {} //! Face is not a class
            @Passive static class Open {} //! Make it a final class
            @Passive final class Inner {} //! Make it static
            @Passive private static final class Secret { Secret() {} } //! Secret is private
            @Passive @Active static final class Both { //! more than one of @Passive, @Queued and @Active
                @Command(kind = ASYNC) void reset() {}
            }
            @Passive static final class Nested {
                class Settings {} //! Settings is not a record
                class Outputs {} //! Outputs is not a plain interface
            }
            """);
    }

    @Test
    void checksTheConstructor() {
        assertErrors("""
            @Passive static final class Greedy {
                Greedy(Context context,
                    int gain, //! gain cannot be supplied. A constructor takes the component's own Outputs
                    Context again) {} //! again cannot be supplied
            }
            @Passive static final class Shut { private Shut() {} } //! Shut has 0 constructors that are not private
            @Passive static final class Twofold {
                Twofold() {}
                Twofold(Context context) {} //! Twofold has 2 constructors
            }
            @Passive static final class Failing {
                Failing() throws Exception {} //! the constructor declares the checked exception Exception
            }
            """);
    }

    @Test
    void refusesAHandlerThatCannotBeCalled() {
        assertErrors("""
            @Passive static final class Unit {
                @Command(kind = SYNC) private void hidden() {} //! hidden is private, so it cannot be a handler
                @SetUp static void shared() {} //! shared is static
                @Command(kind = SYNC) void save() throws java.io.IOException {} //! save declares the checked exception IOException
                @Command(kind = SYNC) void fine() throws IllegalStateException {}
                @Command(kind = SYNC) int count() { return 0; } //! Have it return void or a CommandStatus
            }
            """);
    }

    @Test
    void showsTheSignatureThatAConnectorNeeds() {
        assertErrors("""
            @Passive static final class Unit {
                @Input(type = Beat.class, kind = SYNC)
                void a(int count) {} //! a does not match Beat. Declare it as void a(long time, int count)
                @Input(type = Beat.class, kind = SYNC, size = 2)
                void b(long time, int count) {} //! an array of Beat. Declare it as void b(int index, long time, int count)
                @Input(type = Gauge.class, kind = SYNC) void c(int channel) {} //! Declare it as float c(int channel)
                @Input(type = Gauge.class, kind = SYNC) double d(int channel) { return 0; } //! Declare it as float d(int channel)
                @Input(type = Runnable.class, kind = SYNC) void e() {} //! Runnable is not a connector type
                @Input(type = Beat.class, kind = SYNC, size = -2) void f(int i, long t, int c) {} //! f has a size of -2
            }
            """);
    }

    @Test
    void checksWhatOnlyAQueueCanDo() {
        assertErrors("""
            @Active static final class Unit {
                @Input(type = Gauge.class, kind = ASYNC) float a(int c) { return 0; } //! Gauge cannot be queued: it is a get
                @Input(type = Visit.class, kind = ASYNC)
                void b(List<? extends Number> n, String[] l) {} //! Visit cannot be queued: numbers has the type List
                @Input(type = Beat.class, kind = SYNC, merge = true) void c(long t, int c) {} //! Remove `merge`
                @Input(type = Beat.class, kind = GUARDED, priority = 1) void d(long t, int c) {} //! Remove `priority`
                @Input(type = Beat.class, kind = ASYNC, priority = 256) void e(long t, int c) {} //! Give it one from 0 to 255
                @Command(kind = SYNC, priority = 1) void f() {} //! Remove `priority`
                @Input(type = Beat.class, kind = ASYNC, merge = true, size = 2) void g(int i, long t, int c) {}
            }
            """);
    }

    @Test
    void refusesARepeatedIdOrName() {
        assertErrors("""
            @Passive static final class Unit {
                interface Outputs {
                    @Event(severity = FATAL, format = "", id = 3) void a();
                    @Event(severity = FATAL, format = "", id = 3) void b(); //! b has the id 3, which is taken by the event a
                    @Telemetry void level(int value);
                    @Telemetry void level(float value); //! the name Level is taken by the channel Level
                    @Output Beat events(); //! the name events is taken by the output events
                    @Output Beat beat();
                    @Output(name = "BEAT") Beat other(); //! case and underscores do not tell names apart
                }
                @Command(kind = SYNC, id = 1) void first() {}
                @Command(kind = SYNC, id = 0) void second() {}
                @Command(kind = SYNC) void third() {} //! third has the id 1, which is taken by the command first
                @Command(kind = SYNC, id = 65536) void far() {} //! Give it one from 0 to 65535
                @Command(kind = SYNC, name = "First") void again() {} //! the name First is taken by the command First
                @Command(kind = SYNC, name = "a.b") void dotted() {} //! "a.b" cannot be a name
                @Input(type = Beat.class, kind = SYNC) void commands(long t, int c) {} //! taken by the input commands
                @Input(type = Beat.class, kind = SYNC) void beat(long t, int c) {}
                @Input(type = Beat.class, kind = SYNC) void events(long t, int c) {}
            }
            """);
    }

    @Test
    void refusesAnnotationsThatNothingWouldRead() {
        assertErrors("""
            @StandardPorts static final class Plain { //! @StandardPorts has no effect on Plain
                @Command(kind = SYNC) void reset() {} //! It belongs on a method of a class that is marked @Passive
                interface Outputs {
                    @Telemetry void level(int value); //! @Telemetry has no effect on level
                }
            }
            @Passive static final class Unit {
                @Output Beat beat() { return null; } //! It belongs on an abstract method of the Outputs interface
                @Command(kind = SYNC) void set(
                    @Stamp long time, //! @Stamp has no effect on time
                    @Default("1") int gain) {} //! @Default has no effect on gain
            }
            """);
    }

    @Test
    void checksSettings() {
        assertErrors("""
            @Passive static final class Unit {
                record Loop(List<Loop> more) {} //! Loop contains itself
                record Settings(
                    @Default("90") @Range(max = 85) float limit, //! limit has a bad @Default: 90 is not a number of at most 85
                    @Default("soon") java.time.Duration delay, //! soon is not a length of time
                    @Default("SINK") Kind kind, //! SINK is not one of Sync, Guarded, Async
                    @Default("1") List<Integer> ids, //! ids cannot have a @Default
                    Map<String, String> table, //! table has the type Map<String, String>, which cannot be a setting
                    int[] numbers, //! which cannot be a setting
                    @Span long span, //! Use a List or a Duration
                    @Range(min = 1) Rate rate, //! @Range is for a number
                    @Unique int id, //! id has @Unique, which is for a setting in a record of which there is a List
                    @ChannelNames List<Integer> counts, //! counts has @ChannelNames, which is for a String
                    @ChannelNames @Unique String channel, //! channel cannot have both
                    @InstanceName int peer, //! peer has @InstanceName, which is for a String
                    @RefersTo(Referent.EVENT) int cue, //! cue has @RefersTo, which is for a String
                    Valve valve,
                    Loop loop) {}
                record Valve(
                    @RefersTo(Referent.INTERLOCKED_COMMAND) String opener) {} //! opener interlocks commands
            }
            """);
    }

    @Test
    void survivesNamesThatTheCompilerCannotResolve() {
        List<String> errors = Source.compile(JavaFileObjects.forSourceString("demo.Unit", """
                package demo;
                import org.orrery.component.*;
                @Passive final class Unit {
                    interface Outputs {
                        @Output Missing a();
                        @Output Outlet<Missing> b();
                        @Telemetry(as = Missing.class) void c(int value);
                    }
                    record Settings(Missing missing) {}
                    Unit(Missing missing) {}
                    @Input(type = Missing.class, kind = Kind.SYNC) void d() {}
                    @Command(kind = Kind.SYNC) void e(Missing missing) {}
                    @Command(kind = MISSING) void f() {}
                    @Command void g() {}
                }
                """)).errors().stream()
                .map(error -> error.getMessage(Locale.ROOT))
                .toList();
        assertThat(errors)
                .anyMatch(error -> error.contains("cannot find symbol"))
                .noneMatch(error -> error.contains("Exception"));
    }
}
