package org.orrery.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import org.orrery.component.InstanceView;
import org.orrery.connector.ResponseSink;
import org.orrery.descriptor.Descriptors;
import org.orrery.glue.Glue;
import org.orrery.model.Buffers;
import org.orrery.model.ComponentDescriptor;
import org.orrery.model.IdBases;
import org.orrery.model.InstanceSpec;
import org.orrery.runtime.platform.Platform;

/** Some components in one engine, wired by hand, with the framework's reports and the command responses kept. */
final class Rig implements AutoCloseable {
    static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(30);
    static final int ID_BASE = 0x100;

    final List<String> incidents = new CopyOnWriteArrayList<>();
    final List<String> responses = new CopyOnWriteArrayList<>();
    final Engine engine;
    private final Map<String, Class<?>> classes = new LinkedHashMap<>();
    private final Map<String, Object> components = new HashMap<>();

    /** Each instance is named after its class, in lower case. Its settings must be lists, and are empty. */
    Rig(Platform platform, Class<?>... types) {
        List<InstanceSpec> specs = new ArrayList<>();
        for (Class<?> type : types) {
            ComponentDescriptor descriptor = descriptor(type);
            String name = type.getSimpleName().toLowerCase(Locale.ROOT);
            int queueBytes = descriptor.queueDepth() * descriptor.largestQueueEntry(Buffers.DEFAULT);
            Map<String, Object> settings = new HashMap<>();
            descriptor.settings().fields().forEach(field -> settings.put(field.name(), List.of()));
            classes.put(name, type);
            specs.add(new InstanceSpec(
                    name, descriptor, IdBases.of(ID_BASE * classes.size()), queueBytes, Map.of(), Map.of(), settings));
        }
        engine = new Engine(specs, Buffers.DEFAULT, platform);
        engine.incidents()
                .bind((incident, instance, connector, detail, number) ->
                        incidents.add(incident + " " + instance + "." + connector + " #" + number + " " + detail));
        classes.forEach((name, type) -> {
            components.put(name, instance(name).attach(glue(type)));
            if (!instance(name).spec().component().commands().isEmpty()) {
                output(name + ".responses").bind((ResponseSink) (source, registration, id, status) ->
                        responses.add("%d %d 0x%x %s".formatted(source, registration, id, status)));
            }
        });
    }

    static Glue glue(Class<?> type) {
        try {
            return (Glue) Class.forName(type.getName().replace('$', '_') + "_Glue")
                    .getConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException e) {
            throw new AssertionError(e);
        }
    }

    Rig connect(String output, String input) {
        output(output).bind(input(input, Object.class));
        return this;
    }

    Rig start() {
        engine.setUp();
        engine.startAlarms();
        return this;
    }

    Instance instance(String name) {
        return engine.instance(name).orElseThrow();
    }

    <C> C component(Class<C> type) {
        return type.cast(components.get(type.getSimpleName().toLowerCase(Locale.ROOT)));
    }

    <T> T input(String name, Class<T> type) {
        String[] parts = name.split("\\.");
        return type.cast(instance(parts[0]).inlet(parts[1], 0));
    }

    OutputSlot<?> output(String name) {
        String[] parts = name.split("\\.");
        return instance(parts[0]).output(parts[1], 0);
    }

    /** Gives an instance the code of another class, as if that were a later version of its own. */
    void swap(String name, Class<?> version) throws TransitionException {
        classes.put(name, version);
        ComponentDescriptor next = descriptor(version);
        renew(
                name,
                spec -> new InstanceSpec(
                        name,
                        new ComponentDescriptor(
                                spec.component().className(),
                                next.description(),
                                next.execution(),
                                next.queueDepth(),
                                next.settings(),
                                next.inputs(),
                                next.outputs(),
                                next.commands(),
                                next.events(),
                                next.channels(),
                                next.parameters()),
                        spec.ids(),
                        spec.queueBytes(),
                        Map.of(),
                        Map.of(),
                        Map.of()));
    }

    /** Gives an instance a new component object, with its specification as {@code change} makes it. */
    Transition.Outcome renew(String name, UnaryOperator<InstanceSpec> change) throws TransitionException {
        List<InstanceSpec> specs = engine.instances().stream()
                .map(InstanceView::spec)
                .map(spec -> spec.name().equals(name) ? change.apply(spec) : spec)
                .toList();
        try (Transition transition = new Transition(engine, specs, Set.of(name))) {
            for (String each : transition.toConstruct()) {
                transition.construct(each, glue(classes.get(each)));
            }
            Transition.Outcome outcome = transition.commit();
            transition
                    .toConstruct()
                    .forEach(each ->
                            components.put(each, instance(each).component().orElseThrow()));
            return outcome;
        }
    }

    Transition.Outcome renew(String name) throws TransitionException {
        return renew(name, spec -> spec);
    }

    void awaitIdle() {
        assertThat(engine.awaitIdle(PATIENCE_NANOS)).isTrue();
    }

    @Override
    public void close() {
        assertThat(engine.stop(PATIENCE_NANOS)).isEmpty();
    }

    private static ComponentDescriptor descriptor(Class<?> type) {
        try (InputStream in = type.getResourceAsStream("/" + Descriptors.pathOf(type.getName()))) {
            return Descriptors.read(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
