package org.orrery.replay.record;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.orrery.model.InstanceSpec;
import org.orrery.packed.Bytes;
import org.orrery.packed.Packer;
import org.orrery.packed.PackingException;
import org.orrery.parameter.ParameterState;
import org.orrery.replay.tape.Entry;
import org.orrery.replay.tape.Site;
import org.orrery.replay.tape.TapeWriter;
import org.orrery.runtime.ParameterValues;
import org.orrery.runtime.platform.Platform;
import org.orrery.runtime.state.CarryException;
import org.orrery.runtime.state.Snapshot;

/** One instance's part of a tape. It knows which threads are in the component, and takes the snapshot. */
final class Track {
    private static final int LANES = 64;
    private static final int MAX_SITES = 0xFFFF;
    private static final Bytes NOTHING = new Bytes();

    /** One thread's stay in the component. Calls that nest share it, as each has done with its packer before it goes on. */
    static final class Lane {
        final int number;
        final Packer packer = new Packer(Entry.MAX_CONTENT);
        int depth;

        Lane(int number) {
            this.number = number;
        }
    }

    private final TapeWriter tape;
    private final int number;
    private final InstanceSpec spec;
    private final Platform platform;
    private final Runnable whenEnded;
    private final Map<Site, Probe> probes = new ConcurrentHashMap<>();
    private final AtomicReferenceArray<@Nullable Thread> owners = new AtomicReferenceArray<>(LANES);
    private final @Nullable Lane[] lanes = new Lane[LANES];
    private final Map<Site, LongSupplier> held = new LinkedHashMap<>();
    private final AtomicReference<@Nullable Snapshot> snapshot = new AtomicReference<>();
    private final AtomicReference<@Nullable String> ending = new AtomicReference<>();
    private int sites;
    private volatile boolean started;
    private volatile @Nullable ParameterValues parameters;
    private volatile List<ParameterState> notedParameters = List.of();

    Track(TapeWriter tape, int number, InstanceSpec spec, Platform platform, Runnable whenEnded) {
        this.tape = tape;
        this.number = number;
        this.spec = spec;
        this.platform = platform;
        this.whenEnded = whenEnded;
    }

    InstanceSpec spec() {
        return spec;
    }

    /** This allocates. */
    Probe probe(Site site) {
        return probes.computeIfAbsent(site, unused -> new Probe(this, site));
    }

    /** Has a reading noted at the start, for a version that asks where this one does not. Only a constructor calls it. */
    void hold(Site site, LongSupplier reading) {
        held.put(site, reading);
    }

    void follow(ParameterValues values) {
        parameters = values;
    }

    /** The next call is the first in office. It comes in the pause, after the state has been carried. */
    void constructed(Object component) {
        try {
            Snapshot prepared = Snapshot.prepare(component);
            // This finds most obstacles before anything is paused, and loads the classes that the pause will need.
            prepared.take();
            snapshot.set(prepared);
        } catch (CarryException e) {
            mark(String.valueOf(e.getMessage()));
        }
    }

    boolean hasStarted() {
        return started;
    }

    /** Why it has ended, as a clause. */
    Optional<String> ending() {
        return Optional.ofNullable(ending.get());
    }

    /** Ends it where a replay could not go on. */
    void mark(String what) {
        end(Entry.Kind.MARK, what);
    }

    void gone(String why) {
        end(Entry.Kind.GONE, why);
    }

    /** For a handler that is about to run. Null means that it is not recorded. */
    @Nullable
    Lane enter() {
        Lane lane = isOpen() ? claim() : null;
        if (lane != null) {
            lane.depth++;
            if (!started) {
                start(lane);
            }
            noteParameters(lane);
        }
        return lane;
    }

    void leave(Lane lane) {
        if (--lane.depth == 0) {
            owners.set(lane.number, null);
        }
    }

    /** For a use of an output or a service. Null means that it is not recorded. */
    @Nullable
    Lane inside() {
        if (!isOpen()) {
            return null;
        }
        Lane lane = own();
        if (lane == null && started) {
            mark("it acted outside its handlers, on the thread "
                    + Thread.currentThread().getName());
        }
        return lane;
    }

    /** The lane that this thread has entered. */
    Lane lane() {
        return requireNonNull(own());
    }

    long nanoTime() {
        return platform.nanoTime();
    }

    /** Numbers a site, and says so on the tape. */
    synchronized int declare(Site site, Lane lane) {
        if (sites == MAX_SITES) {
            return 0;
        }
        add(Entry.Kind.SITE, lane, ++sites, site.pack(lane.packer.clear()));
        return sites;
    }

    void add(Entry.Kind kind, Lane lane, int site, Packer content) {
        if (ending.get() == null) {
            tape.add(kind, number, lane.number, site, content.length() == 0 ? NOTHING : content.packed());
        }
    }

    private boolean isOpen() {
        return ending.get() == null && !tape.hasEnded();
    }

    private void end(Entry.Kind kind, String reason) {
        if (isOpen() && ending.compareAndSet(null, reason)) {
            Packer text = new Packer(Entry.MAX_CONTENT).stringCutToFit(reason, Entry.MAX_CONTENT - Short.BYTES);
            tape.add(kind, number, 0, 0, text.packed());
            whenEnded.run();
        }
    }

    private void start(Lane lane) {
        Snapshot prepared = snapshot.getAndSet(null);
        if (prepared == null) {
            return;
        }
        try {
            tape.addState(number, prepared.take());
        } catch (CarryException e) {
            mark(String.valueOf(e.getMessage()));
            return;
        }
        held.forEach((site, reading) -> {
            int id = probe(site).number(lane);
            add(Entry.Kind.HELD, lane, id, lane.packer.clear().i64(reading.getAsLong()));
        });
        started = true;
    }

    /** Values change only while no handler runs, so a call has those that were noted last before it. */
    @SuppressWarnings("ReferenceEquality")
    private void noteParameters(Lane lane) {
        ParameterValues values = parameters;
        if (started && values != null && values.states() != notedParameters) {
            Packer out = lane.packer.clear();
            List<ParameterState> states = values.states();
            try {
                for (ParameterState state : states) {
                    out.bool(state.origin() == ParameterState.Origin.DEFAULT
                                    || state.origin() == ParameterState.Origin.RESET)
                            .string(state.text(), Entry.MAX_CONTENT);
                }
            } catch (PackingException e) {
                mark("its parameters take more than " + Entry.MAX_CONTENT + " bytes as text");
            }
            add(Entry.Kind.PARAMETERS, lane, 0, out);
            notedParameters = states;
        }
    }

    @SuppressWarnings("ReferenceEquality")
    private @Nullable Lane own() {
        Thread thread = Thread.currentThread();
        for (int i = 0; i < LANES; i++) {
            if (owners.get(i) == thread) {
                return lanes[i];
            }
        }
        return null;
    }

    private @Nullable Lane claim() {
        Lane own = own();
        for (int i = 0; own == null && i < LANES; i++) {
            if (owners.compareAndSet(i, null, Thread.currentThread())) {
                own = lanes[i] == null ? new Lane(i) : lanes[i];
                lanes[i] = own;
            }
        }
        if (own == null) {
            mark("more than " + LANES + " threads were in its handlers at once");
        }
        return own;
    }
}
