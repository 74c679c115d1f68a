package org.orrery.faults;

import static java.util.stream.Collectors.joining;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.orrery.commander.Commander;
import org.orrery.component.CommandStatus;
import org.orrery.connector.CommandSink;
import org.orrery.connector.EventSink;
import org.orrery.connector.ResponseSink;
import org.orrery.connector.SourceIds;
import org.orrery.connector.TelemetryReader;
import org.orrery.connector.TelemetrySink;
import org.orrery.packed.Bytes;
import org.orrery.testkit.Bench;
import org.orrery.testkit.BenchBuilder;
import org.orrery.value.Values;
import org.orrery.watchdog.Watchdog;

/** A responder on the bench, with the test as its store, its logger and its router. */
final class Plant {
    static final int FIRST_SOURCE = 11;

    record Sent(int source, int id, String line) {}

    final Bench<FaultResponder, FaultResponder.Outputs> bench;
    final List<Sent> sent = new ArrayList<>();

    private final Bytes[] values = new Bytes[1 << 16];
    private final long[] stamps = new long[1 << 16];

    Plant(Map<?, ?>... rules) {
        this(builder -> {}, rules);
        giveSourceIds();
    }

    /** One that the router has given no source ids. */
    Plant(Consumer<BenchBuilder<FaultResponder, FaultResponder.Outputs>> changes, Map<?, ?>... rules) {
        var builder = Bench.of(FaultResponder.class, FaultResponder.Outputs.class)
                .set("rules", List.of(rules))
                .peer("pump", Pump.class)
                .peer("watchdog", Watchdog.class)
                .peer("commander", Commander.class)
                .bind("router", CommandSink.class, this::route)
                .bindUnrecorded("reader", TelemetryReader.class, this::read);
        changes.accept(builder);
        bench = builder.start();
    }

    /** A rule named guard that sends pump.Stop, with other keys and values in turn. */
    static Map<String, Object> rule(Object... keysAndValues) {
        Map<String, Object> rule = new HashMap<>(Map.of("name", "guard", "send", List.of("pump.Stop")));
        for (int i = 0; i < keysAndValues.length; i += 2) {
            rule.put((String) keysAndValues[i], keysAndValues[i + 1]);
        }
        return rule;
    }

    void pass(long millis) {
        bench.clock().elapse(Duration.ofMillis(millis));
    }

    void write(String channel, Object value) {
        var entry = bench.dictionary().channels().byName(channel).orElseThrow();
        values[entry.id()] = Values.encode(entry.definition().type(), value);
        stamps[entry.id()] = bench.clock().time();
    }

    void raise(String event, Bytes parameters) {
        bench.input("observed", EventSink.class)
                .event(
                        0,
                        bench.dictionary().events().byName(event).orElseThrow().id(),
                        parameters);
    }

    void raise(String event) {
        raise(event, new Bytes());
        pass(0);
    }

    /** Answers the command that was sent in that place, from 0. */
    void answer(int place, CommandStatus status) {
        Sent command = sent.get(place);
        answers(SourceIds.unmarked(command.source()) - FIRST_SOURCE).respond(command.source(), 1, command.id(), status);
        pass(0);
    }

    final void giveSourceIds() {
        for (int index = 0; index < Dispatcher.SOURCES; index++) {
            answers(index).respond(FIRST_SOURCE + index, 0, 0, CommandStatus.REGISTER_SOURCE);
        }
        pass(0);
    }

    List<String> lines() {
        return sent.stream().map(Sent::line).toList();
    }

    /** The parameters of each time that an event was raised. */
    List<String> said(String event) {
        return bench.events(event).stream()
                .map(sample ->
                        sample.value().values().stream().map(String::valueOf).collect(joining(" | ")))
                .toList();
    }

    long latest(String channel) {
        List<Long> written = bench.telemetry(channel, Long.class);
        return written.get(written.size() - 1);
    }

    private ResponseSink answers(int index) {
        return bench.input("answers[" + index + "]", ResponseSink.class);
    }

    private void route(int source, int id, Bytes arguments) {
        String name = bench.dictionary().commands().byId(id).orElseThrow().name();
        sent.add(new Sent(source, id, (name + " " + arguments).strip()));
    }

    private boolean read(int id, TelemetrySink reader) {
        if (values[id] != null) {
            reader.write(stamps[id], id, values[id]);
        }
        return values[id] != null;
    }
}
