package org.orrery.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.orrery.component.Kind.ASYNC;
import static org.orrery.component.Kind.SYNC;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.orrery.component.BufferPool;
import org.orrery.component.Command;
import org.orrery.component.CommandStatus;
import org.orrery.component.Connector;
import org.orrery.component.Context;
import org.orrery.component.Event;
import org.orrery.component.Input;
import org.orrery.component.OnDrop;
import org.orrery.component.Outlet;
import org.orrery.component.Output;
import org.orrery.component.Passive;
import org.orrery.component.Queued;
import org.orrery.component.Severity;
import org.orrery.component.Telemetry;
import org.orrery.connector.CommandSink;
import org.orrery.connector.EventSink;
import org.orrery.connector.ResponseSink;
import org.orrery.connector.TelemetrySink;
import org.orrery.connector.Tick;
import org.orrery.connector.TimeSource;
import org.orrery.model.InputDefinition;
import org.orrery.model.Passage;
import org.orrery.packed.Bytes;
import org.orrery.packed.SysTime;
import org.orrery.runtime.bridge.Bridge;
import org.orrery.runtime.bridge.Layout;
import org.orrery.runtime.bridge.Route;
import org.orrery.runtime.link.Identity;
import org.orrery.runtime.link.SimulatedWire;
import org.orrery.runtime.link.Totals;
import org.orrery.runtime.platform.SteppedPlatform;
import org.orrery.runtime.sim.SimPlatform;

/** Two engines, a bridge each, and a simulated wire. Each route joins the ports of one name. */
abstract class TwoEngines {
    static final long MILLI = 1_000_000;
    static final long TIMEOUT = 1_000 * MILLI;
    static final int SOURCE = 3;
    static final int WORK = Rig.ID_BASE;

    /** A get for tests that can cross. */
    @Connector
    public interface Gauge {
        double level();
    }

    /** A pooled buffer, for tests. */
    @Connector
    public interface Parcel {
        void parcel(long handle);
    }

    @Passive
    static final class Near {
        interface Outputs {
            @Output
            Note notes();

            @Output
            Tick ticks();

            @Output
            Outlet<Gauge> gauge();

            @Output
            TimeSource clock();

            @Output
            Parcel parcels();

            @Output
            CommandSink orders();

            @Telemetry
            void mode(int mode);

            @Event(severity = Severity.ACTIVITY_LO, format = "{}")
            void happened(int number);
        }

        final Outputs out;
        final BufferPool pool;
        final List<String> answers = new ArrayList<>();
        int refusedNotes;

        Near(Outputs out, Context context) {
            this.out = out;
            pool = context.reservePool(List.of(new BufferPool.Bin(5_000, 2)));
        }

        @Input(type = ResponseSink.class, kind = SYNC)
        void answers(int source, int registration, int id, CommandStatus status) {
            answers.add(source + " " + status);
        }

        @OnDrop("notes")
        void noteRefused(int number) {
            refusedNotes++;
        }
    }

    @Queued(queueDepth = 2)
    static final class Far {
        final Context context;
        final BufferPool pool;
        final List<String> taken = new ArrayList<>();
        double level;
        int worked;

        Far(Context context) {
            this.context = context;
            pool = context.reservePool(List.of(new BufferPool.Bin(5_000, 1)));
        }

        @Input(type = Note.class, kind = SYNC)
        void notes(int number) {
            taken.add("note " + number);
        }

        @Input(type = Tick.class, kind = SYNC)
        void ticks(long time, int count) {
            taken.add("tick " + count);
        }

        @Input(type = Gauge.class, kind = SYNC)
        double gauge() {
            if (level < 0) {
                throw new IllegalStateException("broken");
            }
            return level;
        }

        @Input(type = TimeSource.class, kind = SYNC)
        long clock() {
            return SysTime.of(5_000, 0) + SysTime.fromNanos(context.nanoTime());
        }

        @Input(type = Parcel.class, kind = SYNC)
        void parcels(long handle) {
            taken.add(context.buffers().read(handle, new Bytes()).toString());
        }

        @Input(type = TelemetrySink.class, kind = SYNC)
        void values(long time, int id, Bytes value) {
            taken.add("value " + value);
        }

        @Input(type = EventSink.class, kind = SYNC)
        void log(long time, int id, Bytes parameters) {
            taken.add("event " + parameters);
        }

        @Command(kind = ASYNC)
        void work() {
            worked++;
        }
    }

    final SimPlatform sim = new SimPlatform(1, 0, new SteppedPlatform(), false);
    final SimulatedWire wire = new SimulatedWire(sim::nanoTime, 1);
    final Random nonces = new Random(1);
    final Rig here = new Rig(sim, Near.class);
    final Rig there = new Rig(sim, Far.class);
    final Near near = here.component(Near.class);
    final Far far = there.component(Far.class);
    final Bridge own = bridge("here", "there", here);
    final Bridge other = bridge("there", "here", there);

    @BeforeEach
    void start() {
        here.start();
        there.start();
        own.start();
    }

    @AfterEach
    void close() {
        sim.close();
    }

    void meet() {
        other.start();
        sim.advance(400 * MILLI);
        assertThat(own.links().get(0).isUp()).isTrue();
    }

    void cutFor(int millis) {
        wire.partition(Set.of("there"), sim.nanoTime(), sim.nanoTime() + millis * MILLI);
    }

    void order(int source) {
        near.out.orders().command(source, WORK, new Bytes());
    }

    Totals totals() {
        return own.links().get(0).totals();
    }

    private Bridge bridge(String node, String peer, Rig rig) {
        Route.End answers = new Route.End("here", "near", "answers", 0);
        List<Route> routes = List.of(
                route("notes", "notes", Optional.empty(), Map.of()),
                route("ticks", "ticks", Optional.empty(), Map.of()),
                route("gauge", "gauge", Optional.empty(), Map.of()),
                route("clock", "clock", Optional.empty(), Map.of()),
                route("parcels", "parcels", Optional.of("far"), Map.of()),
                route("telemetry", "values", Optional.empty(), Map.of()),
                route("events", "log", Optional.empty(), Map.of()),
                route("orders", "commands", Optional.empty(), Map.of(Route.ANY_SOURCE, answers)),
                new Route(
                        new Route.End("there", "far", "responses", 0),
                        answers,
                        here.instance("near")
                                .spec()
                                .component()
                                .input("answers")
                                .orElseThrow(),
                        false,
                        Optional.empty(),
                        Map.of()));
        Identity self = new Identity(
                node, List.of("here", "there"), () -> 1, () -> 2, Optional.empty(), TIMEOUT, nonces::nextLong);
        Layout layout = new Layout(
                self,
                List.of(new Layout.Neighbour(peer, Optional.empty())),
                routes,
                Optional.empty(),
                20 * MILLI,
                300 * MILLI);
        return new Bridge(layout, rig.engine, sim, wire.mediumOf(node), line -> {});
    }

    private Route route(String output, String input, Optional<String> pool, Map<Integer, Route.End> answers) {
        InputDefinition declared =
                there.instance("far").spec().component().input(input).orElseThrow();
        return new Route(
                new Route.End("here", "near", output, 0),
                new Route.End("there", "far", input, 0),
                declared,
                declared.passage() == Passage.VALUE,
                pool,
                answers);
    }
}
