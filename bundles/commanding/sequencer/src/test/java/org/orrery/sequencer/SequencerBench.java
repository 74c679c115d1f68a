package org.orrery.sequencer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.orrery.component.CommandStatus.SUCCESS;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.orrery.component.CommandStatus;
import org.orrery.connector.CommandSink;
import org.orrery.connector.ResponseSink;
import org.orrery.connector.SourceIds;
import org.orrery.connector.TelemetryReader;
import org.orrery.connector.TelemetrySink;
import org.orrery.file.FileException;
import org.orrery.model.Buffers;
import org.orrery.model.IdBases;
import org.orrery.packed.Bytes;
import org.orrery.packed.Packer;
import org.orrery.packed.SysTime;
import org.orrery.testkit.Bench;
import org.orrery.testkit.BenchBuilder;
import org.orrery.testkit.Sample;

/** A sequencer between a router and a store of the test's own, in a system with an {@link Oven}. */
abstract class SequencerBench {

    static final Duration SECOND = Duration.ofSeconds(1);
    static final Duration TIMEOUT = Duration.ofSeconds(10);
    static final long START = SysTime.fromInstant(Instant.parse("2030-01-01T00:00:00Z"));
    static final int FIRST_SOURCE = 21;
    static final int MARK = 0x1000;

    record Sent(int source, int id, Bytes arguments, long nanoTime) {}

    final List<Sent> sent = new ArrayList<>();

    /** What the router does with each command. */
    Consumer<Sent> router = command -> deliver(command, SUCCESS);

    /** Null until it has been written. */
    Float temperature;

    final Bench<Sequencer, Sequencer.Outputs> bench = builder()
            .bind("ordinaryCommands", CommandSink.class, this::route)
            .bind("safingCommands", CommandSink.class, this::route)
            .bind("reader", TelemetryReader.class, this::read)
            .start();

    static BenchBuilder<Sequencer, Sequencer.Outputs> builder() {
        return Bench.of(Sequencer.class, Sequencer.Outputs.class)
                .buffers(new Buffers(Buffers.MAX, Buffers.MAX, Buffers.DEFAULT.telemetry()))
                .peer("oven", Oven.class, IdBases.of(MARK))
                .time(START);
    }

    @BeforeEach
    void giveSourceIds() {
        for (int index = 0; index < Exchange.SOURCES; index++) {
            deliver(new Sent(FIRST_SOURCE + index, 0, new Bytes(), 0), CommandStatus.REGISTER_SOURCE);
        }
    }

    void write(String path, String text) {
        try {
            bench.files().write(path, text.getBytes(UTF_8));
        } catch (FileException e) {
            throw new AssertionError(e);
        }
    }

    void run(String path, String text) {
        write(path, text);
        assertThat(command("Run", path)).isEqualTo(SUCCESS);
    }

    CommandStatus command(String name, Object... arguments) {
        CommandStatus status = bench.command(name, arguments);
        pass(Duration.ZERO);
        return status;
    }

    void pass(Duration time) {
        bench.clock().elapse(time);
    }

    void answerNothing() {
        router = command -> {};
    }

    /** Answers the command that was sent in that turn, from 0. */
    void answer(int turn, CommandStatus status) {
        deliver(sent.get(turn), status);
        pass(Duration.ZERO);
    }

    void deliver(Sent command, CommandStatus status) {
        bench.input("responses[" + (SourceIds.unmarked(command.source()) - FIRST_SOURCE) + "]", ResponseSink.class)
                .respond(command.source(), 0, command.id(), status);
    }

    /** The first byte of each command's arguments. */
    List<Integer> marks() {
        return sent.stream().map(command -> command.arguments().u8(0)).toList();
    }

    /** When each command was sent, in milliseconds after the first. */
    List<Long> millis() {
        return sent.stream()
                .map(it -> (it.nanoTime() - sent.get(0).nanoTime()) / 1_000_000)
                .toList();
    }

    /** The parameters of each such event, with bars between them. */
    List<String> events(String name) {
        return bench.events(name).stream()
                .map(Sample::value)
                .map(SequencerBench::words)
                .toList();
    }

    String slot(int number) {
        List<Object> values = bench.telemetry("Slot_" + number, Object.class);
        return words((Map<?, ?>) values.get(values.size() - 1));
    }

    long count(String channel) {
        List<Long> values = bench.telemetry(channel, Long.class);
        return values.get(values.size() - 1);
    }

    private static String words(Map<?, ?> fields) {
        return fields.values().stream().map(String::valueOf).collect(joining("|"));
    }

    private void route(int source, int id, Bytes arguments) {
        sent.add(new Sent(source, id, arguments.copy(), bench.clock().nanoTime()));
        router.accept(sent.get(sent.size() - 1));
    }

    private boolean read(int id, TelemetrySink reader) {
        if (temperature != null) {
            reader.write(0, id, new Packer(Float.BYTES).f32(temperature).packed());
        }
        return temperature != null;
    }
}
