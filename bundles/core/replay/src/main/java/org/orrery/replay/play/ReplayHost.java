package org.orrery.replay.play;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.orrery.component.Admission;
import org.orrery.component.CommandStatus;
import org.orrery.component.Context;
import org.orrery.component.Current;
import org.orrery.component.InstanceView;
import org.orrery.component.Outlet;
import org.orrery.component.Outlets;
import org.orrery.glue.ConnectorType;
import org.orrery.glue.Emitter;
import org.orrery.glue.Host;
import org.orrery.glue.Tap;
import org.orrery.glue.Tapping;
import org.orrery.model.Buffers;
import org.orrery.model.InstanceSpec;
import org.orrery.model.Type;
import org.orrery.packed.Bytes;
import org.orrery.packed.Packer;
import org.orrery.packed.Unpacker;
import org.orrery.replay.tape.Entry;
import org.orrery.replay.tape.Header;
import org.orrery.replay.tape.Service;
import org.orrery.replay.tape.Site;
import org.orrery.runtime.Incidents;
import org.orrery.runtime.OutletArray;
import org.orrery.value.ArgumentCheck;

/** What a component is constructed with in a replay. It keeps the handlers by site, and leads every output outside. */
final class ReplayHost implements Host {
    private static final Bytes NO_RESULT = Bytes.of();

    private final InstanceSpec spec;
    private final Outside outside;
    private final Context context;
    private final Layouts layouts;
    private final Map<Site, UnaryOperator<Bytes>> handlers = new HashMap<>();
    private final Packer scratch = new Packer(Entry.MAX_CONTENT);
    private @Nullable Parameters parameters;

    ReplayHost(InstanceSpec spec, Header header, Outside outside) {
        this.spec = spec;
        this.outside = outside;
        context = new ReplayContext(spec, header, outside);
        layouts = new Layouts(spec.component());
    }

    Layouts layouts() {
        return layouts;
    }

    /** It takes the packed arguments, and gives the packed result. */
    Optional<UnaryOperator<Bytes>> handlerAt(Site site) {
        return Optional.ofNullable(handlers.get(site));
    }

    Optional<Parameters> parameterValues() {
        return Optional.ofNullable(parameters);
    }

    @Override
    public Context context() {
        return context;
    }

    @Override
    public <T> Outlet<T> outlet(String output, ConnectorType<T> type) {
        return outlet(output, 0, type);
    }

    @Override
    public <T> Outlets<T> outlets(String output, ConnectorType<T> type) {
        return new OutletArray<>(IntStream.range(0, outputSize(output))
                .mapToObj(index -> outlet(output, index, type))
                .toList());
    }

    @Override
    public Emitter event(String name) {
        return new Emission(Site.of(Site.Kind.EVENT, name));
    }

    @Override
    public Emitter channel(String name) {
        return new Emission(Site.of(Site.Kind.CHANNEL, name));
    }

    @Override
    public <T> void input(String input, ConnectorType<T> type, IntFunction<T> given) {
        add(Site.Kind.INPUT, input, context.inputSize(input), type, given);
    }

    @Override
    public <T> void beforeQueue(String input, ConnectorType<T> type, IntFunction<T> hooks) {
        add(Site.Kind.BEFORE_QUEUE, input, context.inputSize(input), type, hooks);
    }

    @Override
    public void admit(Admission admission) {
        requireNonNull(admission, "the hook returned null");
        outside.use(Service.ADMISSION.site(), Bytes.of((byte) admission.ordinal()));
    }

    @Override
    public <T> void onInputDrop(String input, ConnectorType<T> type, IntFunction<T> given) {
        add(Site.Kind.INPUT_DROP, input, context.inputSize(input), type, given);
    }

    @Override
    public <T> void onOutputDrop(String output, ConnectorType<T> type, IntFunction<T> given) {
        add(Site.Kind.OUTPUT_DROP, output, outputSize(output), type, given);
    }

    @Override
    public void onConnect(String output, IntConsumer handler) {
        IntStream.range(0, outputSize(output))
                .forEach(index -> add(Site.of(Site.Kind.CONNECT, output, index), () -> handler.accept(index)));
    }

    /** The arguments are checked again, as a candidate may have other ranges. */
    @Override
    public void command(String name, Function<Unpacker, CommandStatus> handler) {
        Site site = Site.of(Site.Kind.COMMAND, name);
        handlers.put(site, arguments -> {
            CommandStatus status = new ArgumentCheck().check((Type.Struct) layouts.argumentsOf(site), arguments);
            if (status == CommandStatus.SUCCESS) {
                status = Objects.requireNonNullElse(
                        handler.apply(new Unpacker().reset(arguments)), CommandStatus.FAILURE);
            }
            return Bytes.of((byte) status.ordinal());
        });
    }

    @Override
    public void onInvalidCommand(InvalidCommandHandler handler) {
        handlers.put(Site.INVALID_COMMAND, arguments -> {
            Unpacker in = new Unpacker().reset(arguments);
            handler.invalid(in.i32(), in.i32(), in.i64());
            return NO_RESULT;
        });
    }

    @Override
    public void onSetUp(Runnable handler) {
        // A recording starts as a swap does, with no set-up.
    }

    @Override
    public void onTearDown(Runnable handler) {
        add(Site.TEAR_DOWN, handler);
    }

    @Override
    public void onResume(Runnable handler) {
        add(Site.RESUME, handler);
    }

    @Override
    public void onRetire(Runnable handler) {
        add(Site.RETIRE, handler);
    }

    @Override
    public void onAlarm(Runnable handler) {
        add(Site.ALARM, handler);
    }

    @Override
    @SuppressWarnings("unchecked")
    public <P extends Record> Current<P> parameters(Function<Unpacker, P> reader) {
        parameters = new Parameters(spec, reader);
        return (Current<P>) parameters;
    }

    @Override
    public void onParameterChange(Runnable handler) {
        add(Site.PARAMETER_CHANGE, handler);
    }

    private int outputSize(String output) {
        return spec.count(spec.component().output(output).orElseThrow());
    }

    private void add(Site site, Runnable handler) {
        handlers.put(site, arguments -> {
            handler.run();
            return NO_RESULT;
        });
    }

    private <T> void add(Site.Kind kind, String port, int size, ConnectorType<T> type, IntFunction<T> given) {
        for (int index = 0; index < size; index++) {
            Site site = Site.of(kind, port, index);
            Tapping<T> tapping = tappingAt(site, type);
            Catch caught = new Catch(site);
            T handler = tapping.tap(given.apply(index), caught);
            handlers.put(site, arguments -> {
                tapping.call(new Unpacker().reset(arguments), handler);
                return caught.result;
            });
        }
    }

    private <T> Outlet<T> outlet(String output, int index, ConnectorType<T> type) {
        Site site = Site.of(Site.Kind.OUTPUT, output, index);
        Tapping<T> tapping = tappingAt(site, type);
        Catch caught = new Catch(site);
        T connector =
                tapping.tap(tapping.stub(() -> new Unpacker().reset(outside.use(site, caught.arguments))), caught);
        return new Plug<>(
                connector,
                connector,
                outside,
                Service.IS_CONNECTED.about(output, index),
                Service.VALUE_AGE.about(output, index));
    }

    private <T> Tapping<T> tappingAt(Site site, ConnectorType<T> type) {
        try {
            Tapping<T> tapping = type.tapping();
            layouts.add(site, tapping);
            return tapping;
        } catch (UnsupportedOperationException e) {
            throw outside.halt("the calls of its connector " + site.name() + " cannot be packed: " + e.getMessage());
        }
    }

    private record Plug<T>(T get, T waiting, Outside outside, Site connected, Site age) implements Outlet<T> {
        @Override
        public long ageNanos() {
            return outside.ask(age);
        }

        @Override
        public boolean isConnected() {
            return outside.ask(connected) != 0;
        }
    }

    /** Keeps the arguments and the result of the latest call. */
    private final class Catch implements Tap {
        private final Site site;
        private Bytes arguments = NO_RESULT;
        private Bytes result = NO_RESULT;

        Catch(Site site) {
            this.site = site;
        }

        @Override
        public Packer begin() {
            return scratch.clear();
        }

        @Override
        public void called(Packer packed) {
            arguments = packed.packed().copy();
        }

        @Override
        public Packer result() {
            return scratch.clear();
        }

        @Override
        public void returned(Packer packed) {
            result = packed.packed().copy();
        }

        @Override
        public void threw(Throwable fault) {
            result = NO_RESULT;
        }

        @Override
        public void unfit(RuntimeException cause) {
            throw outside.halt("a value at " + site.name() + " cannot be packed: " + Incidents.describe(cause));
        }
    }

    private final class Emission implements Emitter {
        private final Site site;

        Emission(Site site) {
            this.site = site;
        }

        @Override
        public Packer begin() {
            return new Packer(Buffers.MAX);
        }

        @Override
        public void send(Packer packed) {
            outside.use(site, packed.packed());
        }

        @Override
        public void send(Packer packed, long time) {
            outside.use(
                    new Site(site.kind(), site.name(), 1, site.subject()),
                    new Packer(Long.BYTES + packed.length())
                            .i64(time)
                            .raw(packed.packed())
                            .packed());
        }

        @Override
        public Emitter about(InstanceView subject) {
            return new Emission(new Site(site.kind(), site.name(), 0, subject.name()));
        }
    }
}
