package org.orrery.itests;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.orrery.component.InstanceView;
import org.orrery.component.SystemView;
import org.orrery.connector.CommandDesk;
import org.orrery.connector.CommandOutcome;
import org.orrery.connector.EventHistory;
import org.orrery.connector.TelemetryReader;
import org.orrery.launch.RunningSystem;
import org.orrery.launch.Updates;
import org.orrery.model.ChannelDefinition;
import org.orrery.model.Entry;
import org.orrery.model.EventDefinition;
import org.orrery.model.Field;
import org.orrery.model.Section;
import org.orrery.model.Type;
import org.orrery.packed.Bytes;
import org.orrery.value.Format;
import org.orrery.value.Literals;
import org.orrery.value.Printer;
import org.orrery.value.Values;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;

/** Drives a running system through its services alone, as the control channel does. */
record Operator(BundleContext context, RunningSystem system) {
    static final Duration PATIENCE = Duration.ofSeconds(60);

    /** The service of an input. */
    <T> Optional<T> input(String instance, String name, Class<T> type) {
        try {
            return context
                    .getServiceReferences(type, "(&(orrery.instance=" + instance + ")(orrery.name=" + name + "))")
                    .stream()
                    .findFirst()
                    .map(context::getService);
        } catch (InvalidSyntaxException e) {
            throw new AssertionError(e);
        }
    }

    SystemView view() {
        return service(SystemView.class);
    }

    Updates updates() {
        return service(Updates.class);
    }

    InstanceView instance(String name) {
        return view().instances().stream()
                .filter(instance -> instance.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    int idOf(String command) {
        return view().dictionary().commands().byName(command).orElseThrow().id();
    }

    CommandOutcome command(String name, String... arguments) {
        return submit(name, arguments).join();
    }

    /** Sends a command that must succeed. */
    void order(String name, String... arguments) {
        assertThat(command(name, arguments)).as(name).isEqualTo(CommandOutcome.SUCCESS);
    }

    CommandOutcome command(int id, Bytes arguments) {
        return submit(id, arguments).join();
    }

    CompletableFuture<CommandOutcome> submit(String name, String... arguments) {
        Type.Struct type = view().dictionary()
                .commands()
                .byName(name)
                .orElseThrow()
                .definition()
                .type();
        Map<String, Object> values = new HashMap<>();
        for (int i = 0; i < arguments.length; i++) {
            Field field = type.fields().get(i);
            values.put(field.name(), Literals.parse(field.type(), arguments[i]));
        }
        return submit(idOf(name), Values.encode(type, values));
    }

    /** The latest value of a numeric channel, or not-a-number if it has none. */
    double number(String channel) {
        Entry<ChannelDefinition> entry =
                view().dictionary().channels().byName(channel).orElseThrow();
        AtomicReference<Object> latest = new AtomicReference<>(Double.NaN);
        service(TelemetryReader.class)
                .read(
                        entry.id(),
                        (time, id, value) ->
                                latest.set(Values.decode(entry.definition().type(), value)));
        return ((Number)
                        (latest.get() instanceof Map<?, ?> record
                                ? record.values().iterator().next()
                                : latest.get()))
                .doubleValue();
    }

    /** The events in the logger's history, each as its name and its text. */
    List<String> events() {
        Section<EventDefinition> known = view().dictionary().events();
        List<String> lines = new ArrayList<>();
        service(EventHistory.class).read(0, Integer.MAX_VALUE, (time, id, parameters) -> {
            Entry<EventDefinition> entry = known.byId(id).orElse(null);
            if (entry == null) {
                lines.add("An event that an update has removed: " + id);
                return;
            }
            StringBuilder line = new StringBuilder(entry.name()).append(": ");
            new Printer()
                    .event(
                            Format.parse(
                                    entry.definition().format(),
                                    entry.definition().type()),
                            parameters,
                            line);
            lines.add(line.toString());
        });
        return lines;
    }

    /** Waits for an event whose name and text have all these parts. */
    void awaitEvent(String... parts) {
        await(
                "an event with " + List.of(parts),
                () -> events().stream().anyMatch(line -> Arrays.stream(parts).allMatch(line::contains)));
    }

    void await(String what, BooleanSupplier condition) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - deadline > 0) {
                List<String> events = events();
                throw new AssertionError("gave up waiting for " + what + ". The last events:\n"
                        + String.join("\n", events.subList(Math.max(0, events.size() - 30), events.size())));
            }
            LockSupport.parkNanos(2_000_000);
        }
    }

    /** Sends a command that has no arguments past the router's queue. */
    CommandOutcome urgent(String name) {
        return submit("urgent-commander", idOf(name), Bytes.of()).join();
    }

    private CompletableFuture<CommandOutcome> submit(int id, Bytes arguments) {
        return submit("commander", id, arguments);
    }

    private CompletableFuture<CommandOutcome> submit(String desk, int id, Bytes arguments) {
        return input(desk, "submit", CommandDesk.class)
                .orElseThrow()
                .submit(id, arguments, PATIENCE)
                .toCompletableFuture();
    }

    private <T> T service(Class<T> type) {
        return context.getService(context.getServiceReference(type));
    }
}
