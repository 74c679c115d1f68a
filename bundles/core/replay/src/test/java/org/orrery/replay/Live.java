package org.orrery.replay;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.orrery.connector.CommandSink;
import org.orrery.connector.Tick;
import org.orrery.descriptor.Descriptors;
import org.orrery.glue.Glue;
import org.orrery.model.Buffers;
import org.orrery.model.ComponentDescriptor;
import org.orrery.model.IdBases;
import org.orrery.model.InstanceSpec;
import org.orrery.packed.Bytes;
import org.orrery.replay.play.Replay;
import org.orrery.replay.play.ReplayException;
import org.orrery.replay.play.Verdict;
import org.orrery.replay.record.RecordException;
import org.orrery.replay.record.Recording;
import org.orrery.runtime.Engine;
import org.orrery.runtime.Instance;
import org.orrery.runtime.Transition;
import org.orrery.runtime.TransitionException;
import org.orrery.runtime.platform.Platform;
import org.orrery.runtime.platform.SteppedPlatform;

/** One instance, named {@code unit}, in a running engine. */
final class Live implements AutoCloseable {
    static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(30);
    private static final int ID_BASE = 0x100;

    final List<String> incidents = new CopyOnWriteArrayList<>();
    final Platform platform;
    final Engine engine;
    final Instance unit;
    final Path tape;
    private final Path folder;
    private final Path jar;
    private final URLClassLoader loader;
    private final Glue glue;

    Live(Path folder, String source) throws Exception {
        this(folder, source, new SteppedPlatform(), Map.of());
    }

    Live(Path folder, String source, Platform platform, Map<String, Object> settings) throws Exception {
        this.folder = folder;
        this.platform = platform;
        tape = folder.resolve("unit.tape");
        jar = Jars.build(folder, source);
        loader = new URLClassLoader(new URL[] {jar.toUri().toURL()}, Live.class.getClassLoader());
        glue = (Glue) loader.loadClass("sample.Unit_Glue").getConstructor().newInstance();
        ComponentDescriptor descriptor;
        try (InputStream in = loader.getResourceAsStream(Descriptors.pathOf("sample.Unit"))) {
            descriptor = Descriptors.read(in);
        }
        int queueBytes = descriptor.queueDepth() * descriptor.largestQueueEntry(Buffers.DEFAULT);
        InstanceSpec spec =
                new InstanceSpec("unit", descriptor, IdBases.of(ID_BASE), queueBytes, Map.of(), Map.of(), settings);
        engine = new Engine(List.of(spec), Buffers.DEFAULT, platform);
        engine.incidents()
                .bind((incident, instance, connector, detail, number) ->
                        incidents.add(incident + " " + instance + " " + detail));
        unit = engine.instance("unit").orElseThrow();
        unit.attach(glue);
        assertThat(engine.setUp()).isEmpty();
        engine.startAlarms();
    }

    SteppedPlatform stepped() {
        return (SteppedPlatform) platform;
    }

    Recording record() throws RecordException {
        return record(1 << 26);
    }

    Recording record(long limit) throws RecordException {
        return Recording.start(
                engine, platform, List.of(new Recording.Subject("unit", glue, List.of(jar))), tape, limit);
    }

    /** Records what a script does, and stops. */
    void record(Runnable script) throws RecordException {
        Recording recording = record();
        script.run();
        assertThat(recording.stop("it was stopped", PATIENCE_NANOS)).isTrue();
    }

    Verdict replay() throws ReplayException {
        return Replay.of(tape, List.of()).verdicts().get(0);
    }

    Verdict judge(String source) throws ReplayException, IOException {
        return Replay.of(tape, List.of(Jars.build(folder, source))).verdicts().get(0);
    }

    Tick ticks() {
        return (Tick) unit.inlet("tick", 0);
    }

    void tick(int from, int until) {
        IntStream.range(from, until).forEach(count -> ticks().tick(0, count));
    }

    void command(int localId, Bytes arguments) {
        ((CommandSink) unit.inlet("commands", 0)).command(CommandSink.NO_SOURCE, ID_BASE + localId, arguments);
    }

    /** Binds an output to a service of one of the component's own connector types. */
    void bind(String output, String type, Function<Object[], Object> service) throws ClassNotFoundException {
        InvocationHandler handler = (proxy, method, arguments) -> service.apply(arguments);
        unit.output(output, 0)
                .bind(Proxy.newProxyInstance(
                        loader, new Class<?>[] {loader.loadClass("sample.Unit$" + type)}, handler));
    }

    /** Calls an input of one of the component's own connector types. */
    void call(String input, Object... arguments) {
        try {
            unit.connectorClass(input, 0).orElseThrow().getMethods()[0].invoke(unit.inlet(input, 0), arguments);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    void swapToTheSameCode() throws TransitionException {
        try (Transition transition = new Transition(engine, List.of(unit.spec()), Set.of("unit"))) {
            transition.construct("unit", glue);
            transition.commit();
        }
    }

    /** For each output, how many were recorded and replayed, and how many differ. */
    static List<String> counts(Verdict verdict) {
        return verdict.outputs().stream()
                .map(output -> "%s %s %d %d %d"
                        .formatted(
                                output.kind(), output.name(), output.recorded(), output.replayed(), output.differing()))
                .toList();
    }

    @Override
    public void close() throws IOException {
        engine.stop(PATIENCE_NANOS);
        loader.close();
    }
}
