package org.orrery.control;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.function.Function;
import org.orrery.assembly.Plan;
import org.orrery.assembly.RunningPlan;
import org.orrery.component.InstanceView;
import org.orrery.component.Kind;
import org.orrery.component.QueueView;
import org.orrery.component.Severity;
import org.orrery.component.SystemView;
import org.orrery.component.Telemetry;
import org.orrery.connector.CommandDesk;
import org.orrery.connector.CommandOutcome;
import org.orrery.connector.EventHistory;
import org.orrery.connector.EventSink;
import org.orrery.connector.TelemetryReader;
import org.orrery.control.operations.SystemAccess;
import org.orrery.launch.RunningSystem;
import org.orrery.launch.Updates;
import org.orrery.model.Buffers;
import org.orrery.model.ChannelDefinition;
import org.orrery.model.CommandDefinition;
import org.orrery.model.ComponentDescriptor;
import org.orrery.model.Dictionary;
import org.orrery.model.EventDefinition;
import org.orrery.model.Execution;
import org.orrery.model.Field;
import org.orrery.model.IdBases;
import org.orrery.model.InputDefinition;
import org.orrery.model.InstanceSpec;
import org.orrery.model.Limits;
import org.orrery.model.Role;
import org.orrery.model.Type;
import org.orrery.packed.Bytes;
import org.orrery.packed.SysTime;
import org.orrery.records.EventRecord;
import org.orrery.value.Values;

/** A system of two instances, an oven and a lamp, whose services the test plays. */
final class FakeSystem implements SystemAccess {
    static final int BASE = 0x100;
    static final int GRILL_BASE = 0x300;
    static final long NOON = SysTime.fromInstant(Instant.parse("2030-01-31T12:00:00Z"));

    private static final InputDefinition HISTORY = new InputDefinition(
            "history", EventHistory.class.getName(), Role.NONE, 0, "", Kind.SYNC, 0, false, false, 0, List.of());
    private static final Type CELSIUS = new Type.Real(32, -40, 85);
    private static final Type.Struct RAMP =
            struct(new Field("steps", new Type.Array(Type.Int.of(8, true), 2)), new Field("hold", new Type.Interval()));

    final List<String> submitted = new CopyOnWriteArrayList<>();
    final Map<Integer, Bytes> values = new ConcurrentHashMap<>();
    final CountDownLatch stopRequested = new CountDownLatch(1);
    final FakeUpdates updates = new FakeUpdates();
    volatile CompletableFuture<CommandOutcome> outcome = CompletableFuture.completedFuture(CommandOutcome.SUCCESS);
    volatile boolean servicesPresent = true;
    volatile int historyDepth = 100_000;

    private volatile long loggerRestarts;
    private final List<EventRecord> events = new ArrayList<>();
    private volatile List<InstanceSpec> specs = List.of(cooker("Oven", BASE), lamp());
    private volatile Dictionary dictionary = new Dictionary(specs, Buffers.DEFAULT);

    /** Logs the oven's one event for each text, all at one stroke. */
    synchronized void log(String... texts) {
        for (String text : texts) {
            log(BASE, Values.encode(new Type.Text(40), text));
        }
    }

    synchronized void log(int id, Bytes parameters) {
        events.add(new EventRecord(NOON, id, parameters));
    }

    synchronized void restartLogger() {
        events.clear();
        loggerRestarts++;
    }

    void replaceOvenWithGrill() {
        specs = List.of(cooker("Grill", GRILL_BASE), lamp());
        dictionary = new Dictionary(specs, Buffers.DEFAULT, dictionary);
    }

    @Override
    public RunningSystem system() {
        return stub(RunningSystem.class, name -> switch (name) {
            case "name" -> "kitchen";
            case "links" -> List.of();
            case "simulation", "node" -> Optional.empty();
            case "missing" -> List.of("oven.fan wants fan.speed");
            default -> {
                assertThat(name).isEqualTo("requestStop");
                stopRequested.countDown();
                yield name;
            }
        });
    }

    @Override
    public SystemView view() {
        return stub(SystemView.class, name -> switch (name) {
            case "dictionary" -> dictionary;
            case "instances" -> specs.stream().map(this::viewOf).toList();
            case "heapUsedBytes" -> 3L << 20;
            case "heapMaxBytes" -> 32L << 20;
            default -> 7L;
        });
    }

    @Override
    public Optional<CommandDesk> desk(boolean urgent) {
        return ifPresent(this::submit);
    }

    @Override
    public Optional<TelemetryReader> telemetry() {
        return ifPresent((id, reader) -> {
            Optional.ofNullable(values.get(id)).ifPresent(value -> reader.write(NOON, id, value));
            return values.containsKey(id);
        });
    }

    @Override
    public Optional<EventHistory> history() {
        return ifPresent(this::read);
    }

    @Override
    public Optional<Updates> updates() {
        return ifPresent(updates);
    }

    @Override
    public Optional<RunningPlan> plan() {
        return ifPresent(() -> new Plan("kitchen", Buffers.DEFAULT, List.of(), specs, List.of(), Optional.empty()));
    }

    private <T> Optional<T> ifPresent(T service) {
        return servicesPresent ? Optional.of(service) : Optional.empty();
    }

    private CompletionStage<CommandOutcome> submit(int id, Bytes arguments, Duration patience) {
        submitted.add("%x [%s] %s".formatted(id, arguments, patience));
        return outcome;
    }

    private synchronized long read(long from, int limit, EventSink reader) {
        int first = (int) Math.min(events.size(), Math.max(from, events.size() - historyDepth));
        int end = Math.min(events.size(), first + limit);
        events.subList(first, end).forEach(event -> reader.event(event.time(), event.id(), event.parameters()));
        return end;
    }

    private InstanceView viewOf(InstanceSpec spec) {
        QueueView queue = stub(QueueView.class, name -> switch (name) {
            case "capacity" -> spec.queueBytes();
            case "usedBytes" -> 20;
            case "peakBytes" -> 100;
            case "waiting" -> 1;
            case "accepted" -> 15L;
            case "delivered" -> 9L;
            case "refused" -> 4L;
            case "merged" -> 3L;
            default -> 2L;
        });
        return stub(InstanceView.class, name -> switch (name) {
            case "spec" -> spec;
            case "isRunning" -> spec.queueBytes() > 0;
            case "queue" -> queue;
            case "faults" -> 5L;
            case "restarts" -> loggerRestarts;
            default -> 0L;
        });
    }

    private static <T> T stub(Class<T> type, Function<String, Object> answers) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(),
                new Class<?>[] {type},
                (proxy, method, arguments) -> method.isDefault()
                        ? InvocationHandler.invokeDefault(proxy, method, arguments)
                        : answers.apply(method.getName())));
    }

    private static InstanceSpec cooker(String type, int base) {
        Type mode = new Type.Choice("Mode", List.of("Off", "Fan_Assisted"));
        List<CommandDefinition> commands = List.of(
                command("Set_Point", 0, new Field("celsius", CELSIUS)),
                command(
                        "Program",
                        1,
                        new Field("mode", mode),
                        new Field("label", new Type.Text(8)),
                        new Field("ramp", RAMP)),
                command("Open", 2));
        EventDefinition said = new EventDefinition(
                "Said", 0, struct(new Field("what", new Type.Text(40))), "", Severity.ACTIVITY_HI, "It said {}", 0, 0);
        List<ChannelDefinition> channels = List.of(
                channel("Temperature", 0, Type.Real.of(32), "°C", new Limits(-10, 0, 60, 80)),
                channel("Ramp", 1, RAMP, "", Limits.NONE),
                channel("Door_Open", 2, new Type.Bool(), "", Limits.NONE));
        return instance(type, base, 200, commands, List.of(said), channels);
    }

    private static InstanceSpec lamp() {
        return instance("Lamp", 2 * BASE, 0, List.of(), List.of(), List.of());
    }

    private static InstanceSpec instance(
            String type,
            int base,
            int queueBytes,
            List<CommandDefinition> commands,
            List<EventDefinition> events,
            List<ChannelDefinition> channels) {
        ComponentDescriptor component = new ComponentDescriptor(
                "kitchen." + type,
                "",
                Execution.QUEUED,
                1,
                struct(),
                List.of(HISTORY),
                List.of(),
                commands,
                events,
                channels);
        return new InstanceSpec(
                type.toLowerCase(Locale.ROOT), component, IdBases.of(base), queueBytes, Map.of(), Map.of(), Map.of());
    }

    private static CommandDefinition command(String name, int id, Field... arguments) {
        return new CommandDefinition(name, id, struct(arguments), "Does it. At length.", Kind.ASYNC, 0);
    }

    private static ChannelDefinition channel(String name, int id, Type type, String unit, Limits limits) {
        return new ChannelDefinition(name, id, type, "", unit, limits, Telemetry.Subject.SELF);
    }

    private static Type.Struct struct(Field... fields) {
        return new Type.Struct("", List.of(fields));
    }
}
