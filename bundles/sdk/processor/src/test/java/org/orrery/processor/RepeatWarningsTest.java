package org.orrery.processor;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.testing.compile.JavaFileObjects;
import org.junit.jupiter.api.Test;

class RepeatWarningsTest {
    @Test
    void warnsOfClocksThreadsAndUnseededRandomNumbersWithTheCure() {
        Source.assertWarnings("""
                @Passive static final class Unit {
                    final Random dice = new Random(); //! new Random() draws random numbers with no seed
                    final Random seeded = new Random(7);
                    long last = System.nanoTime(); //! Take a Context, and call its time() or nanoTime()
                    @Command(kind = GUARDED) void go() {
                        last = java.time.Instant.now().toEpochMilli(); //! Instant.now() reads the machine's clock
                        last += (long) Math.random(); //! Keep a new Random(seed) in a field
                        java.util.function.LongSupplier clock = System::currentTimeMillis; //! System::currentTimeMillis
                        new Thread(() -> {}).start(); //! Make the component @Active
                        java.util.concurrent.Executors.newCachedThreadPool(); //! makes a thread of its own
                        last += clock.getAsLong() + Math.abs(seeded.nextInt()) + new Date(5).getTime();
                    }
                }
                """);
    }

    @Test
    void followsFieldsToOtherClassesAndWarnsOnce() {
        Source.assertWarnings("""
                static final class Stopwatch {
                    long read() { return System.nanoTime(); } //! reads the machine's clock
                }
                static final class Unrelated {
                    long read() { return System.nanoTime(); }
                }
                @Passive static final class Unit { final List<Stopwatch> watches = new ArrayList<>(); }
                @Passive static final class Other { final Stopwatch watch = new Stopwatch(); }
                """);
    }

    @Test
    void isQuietWhereItIsSuppressedOrTheNameIsTheAuthors() {
        Source.assertWarnings("""
                @Passive static final class Unit {
                    static final class Timer {}
                    @SuppressWarnings("replay") long born = System.nanoTime();
                    final Timer timer = new Timer();
                    @SuppressWarnings({"unused", "replay"}) double one() { return Math.random(); }
                    @SuppressWarnings("unused") double two() { return Math.random(); } //! @SuppressWarnings("replay")
                }
                @SuppressWarnings("replay") @Passive static final class Other { long born = System.nanoTime(); }
                """);
    }

    @Test
    void goesByTheImports() {
        var compilation = Source.compile(JavaFileObjects.forSourceString("demo.Unit", """
                package demo;
                import static java.lang.System.nanoTime;
                import java.security.SecureRandom;
                import java.sql.Date;
                @org.orrery.component.Passive final class Unit {
                    long one() { return nanoTime(); }
                    int two() { return new SecureRandom().nextInt(); }
                    Object three() { return new Date(0); }
                }
                """));

        assertThat(compilation.diagnostics())
                .extracting(warning -> warning.getLineNumber())
                .containsExactly(6L, 7L);
    }
}
