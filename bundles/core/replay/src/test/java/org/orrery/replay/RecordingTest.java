package org.orrery.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.orrery.component.Refusal;
import org.orrery.connector.CommandSink;
import org.orrery.connector.Tick;
import org.orrery.connector.TimeSource;
import org.orrery.packed.Bytes;
import org.orrery.replay.play.Replay;
import org.orrery.replay.play.Verdict;
import org.orrery.replay.record.Recording;
import org.orrery.runtime.platform.LivePlatform;

/** What is recorded, what is refused, and how a recording ends. */
@Timeout(120)
class RecordingTest {
    static final String COUNTER = """
            @Passive
            public final class Unit {
                interface Outputs {
                    @Output(optional = true) Tick echo();
                    @Output(optional = true) TimeSource clock();
                    @Telemetry void sum(long sum);
                    @Event(severity = Severity.ACTIVITY_LO, format = "{}") void seen(@Stamp long time, int count);
                }
                record Parameters(@Default("1") int step) {}

                private final Outputs out;
                private final Current<Parameters> parameters;
                private final Context context;
                private long sum;

                Unit(Outputs out, Current<Parameters> parameters, Context context) {
                    this.out = out;
                    this.parameters = parameters;
                    this.context = context;
                }

                @Input(type = Tick.class, kind = Kind.SYNC)
                void tick(long time, int count) {
                    if (count < 0) {
                        context.files();
                    }
                    sum += parameters.get().step() + context.self().faults();
                    out.sum(sum);
                    out.seen(context.time(), count);
                    out.echo().tick(context.isConnected("clock") ? out.clock().now() : context.nanoTime(), count);
                }

                @Command(kind = Kind.GUARDED)
                void reset(int to) {
                    sum = to;
                }
            }
            """;

    private static final String WORKER = """
            @Active(queueDepth = 2)
            public final class Unit {
                @Connector public interface Note { void note(String text); }

                interface Outputs {
                    @Output(optional = true) Tick onward();
                    @Telemetry void state(long handled, long dropped, long bounced, long rings);
                }

                private final Outputs out;
                private final Context context;
                private final transient long born;
                private final transient BufferPool pool;
                private final Bytes window = new Bytes();
                private long handled;
                private long dropped;
                private long bounced;
                private long rings;

                Unit(Outputs out, Context context) {
                    this.out = out;
                    this.context = context;
                    born = context.nanoTime();
                    pool = context.reservePool(List.of(new BufferPool.Bin(8, 2)));
                }

                @BeforeQueue("tick")
                Admission sift(long time, int count) {
                    return count == 0 ? Admission.SKIP : Admission.ORDINARY;
                }

                @Input(type = Tick.class, kind = Kind.ASYNC)
                void tick(long time, int count) {
                    handled += context.self().queue().waiting() + context.system().dictionary().hash();
                    out.onward().tick(born, count);
                    out.state(handled, dropped, bounced, rings);
                    context.setAlarm(context.nanoTime() + 1000);
                }

                @Input(type = Note.class, kind = Kind.GUARDED)
                void note(String text) {
                    long handle = pool.lend(2);
                    context.buffers().read(handle, window);
                    context.buffers().write(handle, 0, Bytes.of((byte) text.length(), (byte) 7));
                    context.console().append(text + window + pool.takeBack(handle));
                    context.buffers().size(handle);
                }

                @OnDrop("tick") void lost(long time, int count) { dropped++; }
                @OnAlarm void ring() { out.state(handled, dropped, bounced, ++rings); }
                @OnDrop("onward") void bounce(long time, int count) { bounced += count; }
            }
            """;

    @TempDir
    Path folder;

    @Test
    void replaysHooksDropsAlarmsBuffersLogsAndWhatTheConstructorRead() throws Exception {
        try (Live live = new Live(folder, WORKER)) {
            live.unit.output("onward", 0).bind((Tick) (time, count) -> {
                throw new Refusal();
            });
            live.stepped().advance(12345);
            live.record(() -> {
                live.stepped().advance(5);
                live.tick(0, 3);
                assertThatThrownBy(() -> live.tick(3, 4)).isInstanceOf(Refusal.class);
                live.stepped().elapse(5000);
                live.call("note", "hello");
            });

            Verdict verdict = live.replay();
            assertThat(verdict.isSame()).as("%s", verdict).isTrue();
            assertThat(Live.counts(verdict))
                    .contains(
                            "channel State 3 3 0",
                            "context admission 4 4 0",
                            "context bufferWrite 1 1 0",
                            "context log of console 1 1 0",
                            "context setAlarm 2 2 0",
                            "send onward 2 2 0",
                            "throw note 1 1 0");
        }
    }

    @Test
    void aCallThatComesBackThroughAnOutputRunsWhereItDid() throws Exception {
        try (Live live =
                new Live(folder, COUNTER.replace("nanoTime(), count);", "nanoTime(), count); out.sum(-sum);"))) {
            live.unit.output("echo", 0).bind((Tick) (time, count) -> live.command(0, Bytes.ofHex("00000063")));
            live.record(() -> live.tick(0, 3));

            assertThat(Live.counts(live.replay())).contains("channel Sum 6 6 0", "status Reset 3 3 0");
            assertThat(Live.counts(live.judge(COUNTER.replace("out.echo().tick(", "Long.compare("))))
                    .contains("send echo 3 0 3", "status Reset 3 3 0");
        }
    }

    @Test
    void whatAMigrationPutsInATransientFieldIsInTheSnapshot() throws Exception {
        String indexed = COUNTER.replace("private long sum;", """
                        private long sum;
                        private final transient long[] twice = new long[1];
                        private final transient java.util.concurrent.Semaphore turn = new java.util.concurrent.Semaphore(1);
                        @Migrate("sum") void sum(long before) { sum = before; twice[0] = 2 * before; }
                        """).replace("out.sum(sum);", "out.sum(sum + twice[0]);");
        try (Live live = new Live(folder, indexed)) {
            live.tick(0, 3);
            live.record(() -> live.tick(3, 5));

            assertThat(Live.counts(live.replay())).contains("channel Sum 2 2 0");
            assertThat(live.judge(indexed).isSame()).isTrue();
        }
    }

    @Test
    void parametersThatChangeAreNoted() throws Exception {
        try (Live live = new Live(folder, COUNTER)) {
            Recording recording = live.record();
            live.tick(0, 2);
            live.engine.parameters().apply(Map.of("unit.Step", "5"));
            live.tick(2, 4);
            recording.stop("it was stopped", 0);

            assertThat(live.replay().isSame()).isTrue();
            assertThat(live.judge(COUNTER.replace("parameters.get().step()", "1"))
                            .first()
                            .orElseThrow()
                            .recorded())
                    .isEqualTo("7");
        }
    }

    @Test
    @SuppressWarnings("deprecation") // Its replacement, threadId, is not in Java 17.
    void allocatesNothingOnTheCallersThreadOrTheWriters() throws Exception {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        try (LivePlatform platform = new LivePlatform(folder, "data", System.out);
                Live live = new Live(folder, COUNTER, platform, Map.of())) {
            live.unit.output("clock", 0).bind((TimeSource) () -> 7);
            live.unit.output("time", 0).bind((TimeSource) () -> 8);
            Recording recording = live.record();
            Tick ticks = live.ticks();
            CommandSink commands = (CommandSink) live.unit.inlet("commands", 0);
            Bytes zero = Bytes.ofHex("00000000");
            long writer = Thread.getAllStackTraces().keySet().stream()
                    .filter(thread -> thread.getName().endsWith("tape"))
                    .findFirst()
                    .orElseThrow()
                    .getId();
            long leastHere = Long.MAX_VALUE;
            long leastThere = Long.MAX_VALUE;
            int rounds = 0;
            for (; rounds < 100 && (leastHere > 0 || leastThere > 0); rounds++) {
                long size = recording.bytes();
                long there = threads.getThreadAllocatedBytes(writer);
                long here = threads.getCurrentThreadAllocatedBytes();
                for (int count = 0; count < 1000; count++) {
                    ticks.tick(0, count);
                    commands.command(CommandSink.NO_SOURCE, 0x100, zero);
                }
                leastHere = Math.min(leastHere, threads.getCurrentThreadAllocatedBytes() - here);
                assertThat(platform.await(() -> recording.bytes() > size + 100_000, Live.PATIENCE_NANOS))
                        .isTrue();
                leastThere = Math.min(leastThere, threads.getThreadAllocatedBytes(writer) - there);
            }
            recording.stop("it was stopped", Live.PATIENCE_NANOS);

            assertThat(List.of(leastHere, leastThere)).containsOnly(0L);
            assertThat(Live.counts(live.replay())).contains("get clock %1$d %1$d 0".formatted(1000 * rounds));
        }
    }

    @Test
    void saysWhenHandlersOverlapped() throws Exception {
        try (Live live = new Live(folder, COUNTER)) {
            live.unit.output("echo", 0).bind((Tick) (time, count) -> {
                if (count == 0) {
                    CompletableFuture.runAsync(() -> live.tick(1, 2)).join();
                }
            });
            live.record(() -> live.tick(0, 1));

            Verdict verdict = live.replay();
            assertThat(verdict.isSame()).isTrue();
            assertThat(verdict.notes()).singleElement().asString().startsWith("1 of its calls began while another");
        }
    }

    @Test
    void endsAtItsLimitAndTheInstanceGoesOn() throws Exception {
        try (Live live = new Live(folder, COUNTER)) {
            AtomicInteger echoes = new AtomicInteger();
            live.unit.output("echo", 0).bind((Tick) (time, count) -> echoes.incrementAndGet());
            Recording recording = live.record(50_000);
            for (int count = 0; count < 1000; count++) {
                live.tick(count, count + 1);
                live.stepped().elapse(100_000_000);
            }

            assertThat(echoes).hasValue(1000);
            assertThat(Files.size(live.tape)).isEqualTo(recording.bytes()).isBetween(48_000L, 50_000L);
            assertThat(live.incidents)
                    .containsExactly(
                            "RECORDING_STARTED unit.tape unit", "RECORDING_ENDED unit.tape it reached its size limit");
            assertThat(live.replay().isSame()).isTrue();
        }
    }

    @Test
    void endsWhenTheWriterFallsBehindRatherThanWait() throws Exception {
        try (Live live = new Live(folder, COUNTER)) {
            live.record(() -> live.tick(0, 20_000));

            Replay replay = Replay.of(live.tape, List.of());
            assertThat(replay.end().reason()).isEqualTo("the disk did not keep up");
            assertThat(replay.isSame()).isTrue();
            assertThat(replay.verdicts().get(0).calls()).isBetween(1000L, 19_000L);
        }
    }

    @Test
    void aSwapEndsTheTrackAndWithTheLastOneTheRecording() throws Exception {
        try (Live live = new Live(folder, COUNTER)) {
            Recording recording = live.record();
            live.tick(0, 2);
            live.swapToTheSameCode();
            live.tick(2, 4);
            live.stepped().run();

            assertThat(recording.ending())
                    .contains("no instance was left (unit: a swap, an apply or a rollback replaced it)");
            Verdict verdict = live.replay();
            assertThat(verdict.isSame()).isTrue();
            assertThat(Live.counts(verdict)).contains("channel Sum 2 2 0");
        }
    }

    @Test
    void aReplayStopsWhereSomethingThatIsNotRecordedWasUsed() throws Exception {
        try (Live live = new Live(folder, COUNTER)) {
            live.record(() -> {
                live.tick(0, 2);
                live.tick(-1, 1);
            });

            Verdict verdict = live.replay();
            assertThat(verdict.isSame()).isFalse();
            assertThat(verdict.obstacle().orElseThrow())
                    .matches("in call 4, tick.*, it uses files, which are not recorded");
            assertThat(Live.counts(verdict)).contains("channel Sum 2 2 0");
        }
    }

    @Test
    void anArgumentThatCannotBePackedEndsTheTrackAndNotTheCall() throws Exception {
        try (Live live = new Live(folder, WORKER)) {
            live.record(() -> live.call("note", "x".repeat(70_000)));

            assertThat(live.replay().obstacle().orElseThrow()).startsWith("a value at note could not be recorded");
            assertThat(live.incidents)
                    .anyMatch(line -> line.startsWith("HANDLER_FAILED unit IllegalArgumentException"));
        }
    }

    @Test
    void refusesWithTheCauseAndLeavesNoFile() throws Exception {
        Map<String, String> causes = Map.of(
                WORKER.replace("String text", "StringBuilder text").replace("text + window", "\"\" + window"),
                "the calls of its connector note cannot be packed: in Note, text has the type StringBuilder, which cannot be packed",
                COUNTER.replace("this.out = out;", "this.out = out; context.data();"),
                "it uses files, which are not recorded",
                COUNTER.replace("private long sum;", "private long sum; private SplittableRandom dice;")
                        .replace("sum = to;", "sum = to; dice = new SplittableRandom(1);"),
                "Unit.dice holds a SplittableRandom, which a snapshot cannot hold");
        for (Map.Entry<String, String> cause : causes.entrySet()) {
            try (Live live = new Live(folder, cause.getKey())) {
                if (cause.getKey().contains("dice")) {
                    live.command(0, Bytes.ofHex("00000001"));
                }

                assertThatThrownBy(live::record).hasMessageStartingWith("unit cannot be recorded: " + cause.getValue());
                assertThat(live.tape).doesNotExist();
                live.tick(1, 2);
                assertThat(live.incidents).isEmpty();
            }
        }
    }

    @Test
    void replacesNoFileAndRefusesALimitThatHoldsNothing() throws Exception {
        try (Live live = new Live(folder, COUNTER)) {
            assertThatThrownBy(() -> live.record(100)).hasMessageContaining("Raise the limit");
            Files.writeString(live.tape, "mine", StandardOpenOption.CREATE_NEW);

            assertThatThrownBy(live::record).hasMessageContaining("exists");
            assertThat(live.tape).hasContent("mine");
        }
    }

    @Test
    void startingKeepsTheFaultsOfATrial() throws Exception {
        try (Live live = new Live(folder, WORKER)) {
            live.call("note", "throws");
            live.record(() -> {});

            assertThat(live.unit.firstFault()).isPresent();
        }
    }
}
