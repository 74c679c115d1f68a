package org.orrery.replay.record;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.orrery.component.Admission;
import org.orrery.component.CommandStatus;
import org.orrery.component.Context;
import org.orrery.component.Current;
import org.orrery.component.Outlet;
import org.orrery.component.Outlets;
import org.orrery.glue.ConnectorType;
import org.orrery.glue.Emitter;
import org.orrery.glue.Glue;
import org.orrery.glue.Host;
import org.orrery.glue.OutputHost;
import org.orrery.glue.Tapping;
import org.orrery.packed.Bytes;
import org.orrery.packed.Packer;
import org.orrery.packed.Unpacker;
import org.orrery.replay.tape.Service;
import org.orrery.replay.tape.Site;
import org.orrery.runtime.Engine;
import org.orrery.runtime.OutletArray;
import org.orrery.runtime.ParameterValues;

/** What a component that is recorded is constructed with. It puts a probe on each handler and each output. */
final class TappedHost implements Host {
    private final Host real;
    private final Track track;
    private final TappedContext context;
    private final Probe admission;

    private TappedHost(Host real, Track track, Engine engine) {
        this.real = real;
        this.track = track;
        context = new TappedContext(real.context(), track, engine);
        admission = track.probe(Service.ADMISSION.site());
        // These three start and end the track, so they are there whether or not the component has its own.
        onResume(() -> {});
        onRetire(() -> {});
        onTearDown(() -> {});
    }

    /** Glue that makes the same component, and records it. It refuses one that cannot be, and ends the track. */
    static Glue around(Glue glue, Track track, Engine engine) {
        return new Glue() {
            @Override
            public Object outputs(OutputHost host) {
                return glue.outputs(host);
            }

            @Override
            public Object create(Host host, Map<String, Object> settings) {
                TappedHost tapped = new TappedHost(host, track, engine);
                List<Object> made = new ArrayList<>();
                Probe probe = track.probe(Site.CONSTRUCTOR);
                probe.around(probe.begin(), () -> made.add(glue.create(tapped, settings)));
                track.constructed(made.get(0));
                track.ending().ifPresent(reason -> {
                    throw new IllegalArgumentException(reason);
                });
                return made.get(0);
            }
        };
    }

    @Override
    public Context context() {
        return context;
    }

    @Override
    public <T> Outlet<T> outlet(String output, ConnectorType<T> type) {
        Outlet<T> outlet = real.outlet(output, type);
        return tapped(
                output,
                0,
                type,
                outlet.get(),
                outlet.waiting(),
                () -> Errand.bit(outlet.isConnected()),
                outlet::ageNanos);
    }

    @Override
    public <T> Outlets<T> outlets(String output, ConnectorType<T> type) {
        Outlets<T> all = real.outlets(output, type);
        return new OutletArray<>(IntStream.range(0, all.size())
                .mapToObj(index -> tapped(
                        output,
                        index,
                        type,
                        all.get(index),
                        all.waiting(index),
                        () -> Errand.bit(all.isConnected(index)),
                        () -> all.ageNanos(index)))
                .toList());
    }

    @Override
    public Emitter event(String name) {
        return new TappedEmitter(real.event(name), track, Site.of(Site.Kind.EVENT, name));
    }

    @Override
    public Emitter channel(String name) {
        return new TappedEmitter(real.channel(name), track, Site.of(Site.Kind.CHANNEL, name));
    }

    @Override
    public <T> void input(String input, ConnectorType<T> type, IntFunction<T> handlers) {
        real.input(input, type, tapped(Site.Kind.INPUT, input, type, handlers));
    }

    @Override
    public <T> void beforeQueue(String input, ConnectorType<T> type, IntFunction<T> hooks) {
        real.beforeQueue(input, type, tapped(Site.Kind.BEFORE_QUEUE, input, type, hooks));
    }

    @Override
    public void admit(Admission decided) {
        real.admit(decided);
        Packer packer = admission.begin();
        if (packer != null) {
            admission.called(packer.i8(decided.ordinal()));
        }
    }

    @Override
    public <T> void onInputDrop(String input, ConnectorType<T> type, IntFunction<T> handlers) {
        real.onInputDrop(input, type, tapped(Site.Kind.INPUT_DROP, input, type, handlers));
    }

    @Override
    public <T> void onOutputDrop(String output, ConnectorType<T> type, IntFunction<T> handlers) {
        real.onOutputDrop(output, type, tapped(Site.Kind.OUTPUT_DROP, output, type, handlers));
    }

    @Override
    public void onConnect(String output, IntConsumer handler) {
        real.onConnect(
                output,
                index -> tapped(Site.of(Site.Kind.CONNECT, output, index), () -> handler.accept(index))
                        .run());
    }

    @Override
    public void command(String name, Function<Unpacker, CommandStatus> handler) {
        Probe probe = track.probe(Site.of(Site.Kind.COMMAND, name));
        real.command(name, arguments -> {
            Packer packer = probe.begin();
            if (packer == null) {
                return handler.apply(arguments);
            }
            Bytes all = arguments.raw(arguments.remaining());
            probe.called(packer.raw(all));
            CommandStatus status;
            try {
                status = handler.apply(arguments.reset(all));
            } catch (Throwable fault) {
                probe.threw(fault);
                throw fault;
            }
            probe.returned(probe.result().i8((status == null ? CommandStatus.FAILURE : status).ordinal()));
            return status;
        });
    }

    @Override
    public void onInvalidCommand(InvalidCommandHandler handler) {
        Probe probe = track.probe(Site.INVALID_COMMAND);
        real.onInvalidCommand((id, field, value) -> {
            Packer packer = probe.begin();
            if (packer == null) {
                handler.invalid(id, field, value);
                return;
            }
            probe.called(packer.i32(id).i32(field).i64(value));
            try {
                handler.invalid(id, field, value);
            } catch (Throwable fault) {
                probe.threw(fault);
                throw fault;
            }
            probe.returned(probe.result());
        });
    }

    /** A successor is never set up. */
    @Override
    public void onSetUp(Runnable handler) {
        real.onSetUp(handler);
    }

    @Override
    public void onTearDown(Runnable handler) {
        real.onTearDown(last(Site.TEAR_DOWN, handler, "it was stopped, restarted or removed"));
    }

    @Override
    public void onResume(Runnable handler) {
        real.onResume(tapped(Site.RESUME, handler));
    }

    @Override
    public void onRetire(Runnable handler) {
        real.onRetire(last(Site.RETIRE, handler, "a swap, an apply or a rollback replaced it"));
    }

    @Override
    public void onAlarm(Runnable handler) {
        real.onAlarm(tapped(Site.ALARM, handler));
    }

    @Override
    public <P extends Record> Current<P> parameters(Function<Unpacker, P> reader) {
        Current<P> current = real.parameters(reader);
        track.follow((ParameterValues) current);
        return current;
    }

    @Override
    public void onParameterChange(Runnable handler) {
        real.onParameterChange(tapped(Site.PARAMETER_CHANGE, handler));
    }

    private Runnable last(Site site, Runnable handler, String why) {
        Runnable tapped = tapped(site, handler);
        return () -> {
            try {
                tapped.run();
            } finally {
                track.gone(why);
            }
        };
    }

    private Runnable tapped(Site site, Runnable handler) {
        Probe probe = track.probe(site);
        return () -> probe.around(probe.begin(), handler);
    }

    private <T> IntFunction<T> tapped(Site.Kind kind, String port, ConnectorType<T> type, IntFunction<T> handlers) {
        return index -> tapping(port, type).tap(handlers.apply(index), track.probe(Site.of(kind, port, index)));
    }

    private <T> Outlet<T> tapped(
            String output,
            int index,
            ConnectorType<T> type,
            T plain,
            T waiting,
            LongSupplier connected,
            LongSupplier age) {
        Tapping<T> tapping = tapping(output, type);
        Probe probe = track.probe(Site.of(Site.Kind.OUTPUT, output, index));
        Site reading = Service.IS_CONNECTED.about(output, index);
        track.hold(reading, connected);
        return new TappedOutlet<>(
                tapping.tap(plain, probe),
                tapping.tap(waiting, probe),
                Errand.reading(track, reading, connected),
                Errand.reading(track, Service.VALUE_AGE.about(output, index), age));
    }

    private <T> Tapping<T> tapping(String port, ConnectorType<T> type) {
        try {
            return type.tapping();
        } catch (UnsupportedOperationException e) {
            track.mark("the calls of its connector " + port + " cannot be packed: " + e.getMessage());
            throw e;
        }
    }

    private record TappedOutlet<T>(T get, T waiting, Errand connected, Errand age) implements Outlet<T> {
        @Override
        public long ageNanos() {
            return age.ask();
        }

        @Override
        public boolean isConnected() {
            return connected.ask() != 0;
        }
    }
}
