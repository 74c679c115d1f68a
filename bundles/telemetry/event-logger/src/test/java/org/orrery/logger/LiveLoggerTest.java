package org.orrery.logger;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.orrery.component.Refusal;
import org.orrery.connector.EventHistory;
import org.orrery.connector.EventSink;
import org.orrery.model.Buffers;
import org.orrery.model.IdBases;
import org.orrery.model.InstanceSpec;
import org.orrery.packed.Bytes;
import org.orrery.packed.Unpacker;
import org.orrery.runtime.Engine;
import org.orrery.runtime.Instance;
import org.orrery.runtime.platform.LivePlatform;
import org.orrery.testkit.Bench;

/** The logger on its own thread, with real files. */
@Timeout(120)
class LiveLoggerTest {
    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(60);
    private static final Bytes SEVEN = Bytes.ofHex("07");

    @TempDir
    Path state;

    private LivePlatform platform;
    private Engine engine;
    private Instance logger;
    private EventSink events;

    @BeforeEach
    void start() {
        platform = new LivePlatform(state, new PrintStream(OutputStream.nullOutputStream()));
        InstanceSpec talker = Bench.of(Talker.class).start().self().spec();
        InstanceSpec spec = new Rig(Map.of("log-bytes", 65_536)).bench.self().spec();
        engine = new Engine(
                List.of(
                        spec,
                        new InstanceSpec(
                                "talker",
                                talker.component(),
                                IdBases.of(Talker.ID_BASE),
                                0,
                                Map.of(),
                                Map.of(),
                                Map.of())),
                Buffers.DEFAULT,
                platform);
        logger = engine.instance(spec.name()).orElseThrow();
        logger.attach(new EventLogger_Glue());
        events = (EventSink) logger.inlet("events", 0);
        logger.output("events", 0).bind(events);
        engine.setUp();
        engine.startAlarms();
    }

    @AfterEach
    void stop() {
        assertThat(engine.stop(PATIENCE_NANOS)).isEmpty();
        platform.close();
        assertThat(logger.faults()).isZero();
    }

    @Test
    void oneFatalSurvivesAHundredThousandWarningsFromFourThreads() throws Exception {
        AtomicLong logged = new AtomicLong();
        AtomicLong reportedDropped = new AtomicLong();
        logger.output("downlink", 0).bind((EventSink) (time, id, parameters) -> {
            if (id == Talker.HOT) {
                logged.incrementAndGet();
            } else if (id != Talker.DOOMED) {
                reportedDropped.addAndGet(new Unpacker().reset(parameters).i64());
            }
        });
        List<Callable<Long>> senders = IntStream.range(0, 4)
                .<Callable<Long>>mapToObj(sender -> () -> {
                    long refused = warn(12_500);
                    if (sender == 0) {
                        events.event(0, Talker.DOOMED, SEVEN);
                    }
                    return refused + warn(12_500);
                })
                .toList();
        ExecutorService threads = Executors.newFixedThreadPool(senders.size());
        long refused = 0;
        try {
            for (Future<Long> sender : threads.invokeAll(senders)) {
                refused += sender.get();
            }
        } finally {
            threads.shutdown();
        }

        await(() -> logged.get() + reportedDropped.get() == 100_000);
        assertThat(reportedDropped).hasValue(refused);
        assertThat(history()).containsOnlyOnce(Talker.DOOMED);
        assertThat(Rig.texts(Files.readAllLines(state.resolve("fatal.log")))).containsExactly("Doomed by 7");
        assertThat(Files.size(state.resolve("events.log"))).isLessThanOrEqualTo(65_536);
        assertThat(state.resolve("events.log.1")).isNotEmptyFile();
    }

    @Test
    void theTextLogResumesWhenItsFileCanBeWrittenAgain() throws IOException {
        Path file = Files.createDirectory(state.resolve("events.log"));
        events.event(0, Talker.MOVED, SEVEN);
        await(() -> history().size() == 2);
        Files.delete(file);
        await(() -> history().size() == 3);
        assertThat(Rig.texts(Files.readAllLines(file)))
                .containsExactly("Moved to 7", "The text log has resumed, with 1 events missing");
    }

    @Test
    @SuppressWarnings("deprecation") // The replacement of getId is not in Java 17.
    void loggingAllocatesNothingOnEitherThread() {
        AtomicReference<Thread> loggerThread = new AtomicReference<>();
        logger.output("downlink", 0)
                .bind((EventSink) (time, id, parameters) -> loggerThread.set(Thread.currentThread()));
        events.event(0, Talker.COMMANDED, SEVEN);
        await(() -> loggerThread.get() != null);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();

        // The least of several rounds, since loading classes and rotating the file do allocate.
        long least = Long.MAX_VALUE;
        for (int round = 0; round < 50; round++) {
            long bytes = -threads.getThreadAllocatedBytes(loggerThread.get().getId());
            bytes -= threads.getCurrentThreadAllocatedBytes();
            for (int i = 0; i < 100; i++) {
                events.event(0, Talker.COMMANDED, SEVEN);
                events.event(0, Talker.TRACED, SEVEN);
            }
            bytes += threads.getCurrentThreadAllocatedBytes();
            await(() -> true);
            least = Math.min(
                    least,
                    bytes + threads.getThreadAllocatedBytes(loggerThread.get().getId()));
        }
        assertThat(least).isZero();
    }

    private long warn(int times) {
        long refused = 0;
        for (int i = 0; i < times; i++) {
            try {
                events.event(0, Talker.HOT, SEVEN);
            } catch (Refusal full) {
                refused++;
            }
        }
        return refused;
    }

    /** Waits for a condition, and then for the logger to have nothing to do. */
    private void await(BooleanSupplier condition) {
        assertThat(platform.await(condition, PATIENCE_NANOS)).isTrue();
        assertThat(engine.awaitIdle(PATIENCE_NANOS)).isTrue();
    }

    private List<Integer> history() {
        return Rig.idsIn((EventHistory) logger.inlet("history", 0));
    }
}
