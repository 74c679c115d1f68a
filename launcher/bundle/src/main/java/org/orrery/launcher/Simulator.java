package org.orrery.launcher;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.orrery.component.InstanceView;
import org.orrery.file.Folder;
import org.orrery.launch.SimulatedLink;
import org.orrery.launch.SimulatedNetwork;
import org.orrery.launch.Simulation;
import org.orrery.model.Names;
import org.orrery.packed.Bytes;
import org.orrery.runtime.Engine;
import org.orrery.runtime.Mishap;
import org.orrery.runtime.gate.Waiting;
import org.orrery.runtime.platform.Duty;
import org.orrery.runtime.platform.SteppedPeer;
import org.orrery.runtime.platform.Worker;
import org.orrery.runtime.sim.SimPlatform;

/** Puts a simulated platform in the terms of the launcher's API. */
final class Simulator implements Simulation {
    private final SimPlatform platform;
    private final Engine engine;
    private final long seed;
    private final Optional<SimulatedNetwork> network;

    private volatile OptionalDouble pace = OptionalDouble.empty();

    Simulator(SimPlatform platform, Engine engine, long seed, Optional<SimulatedNetwork> network) {
        this.network = network;
        this.platform = platform;
        this.engine = engine;
        this.seed = seed;
    }

    @Override
    public long seed() {
        return seed;
    }

    @Override
    public Duration elapsed() {
        return Duration.ofNanos(platform.nanoTime());
    }

    @Override
    public void advance(Duration time) {
        platform.advance(nanosOf(time));
    }

    @Override
    public void step() {
        platform.advance(0);
        long nanos = platform.nanosUntilNext();
        platform.advance(nanos == Duty.INDEFINITELY ? 0 : nanos);
    }

    @Override
    public boolean runUntil(BooleanSupplier condition, Duration limit) {
        Lookout lookout = new Lookout(condition);
        Observation observation = observe(lookout::look);
        try (observation) {
            return lookout.await(nanosOf(limit));
        }
    }

    @Override
    public Observation observe(Runnable look) {
        Worker observer = platform.observer("an observer", () -> {
            look.run();
            return false;
        });
        observer.start();
        return () -> observer.stop(0);
    }

    @Override
    public void setPace(double ratio) {
        if (!(ratio > 0) || Double.isInfinite(ratio)) {
            throw new IllegalArgumentException("The pace must be a number above 0, and " + ratio + " is not.");
        }
        pace = OptionalDouble.of(ratio);
        platform.setPace(ratio);
    }

    @Override
    public OptionalDouble pace() {
        return pace;
    }

    @Override
    public void pause() {
        platform.setPace(0);
    }

    @Override
    public void resume() {
        setPace(pace.orElse(1));
    }

    @Override
    public boolean isPaused() {
        return platform.pace().equals(OptionalDouble.of(0));
    }

    @Override
    public void slowDown(String handler, Duration time) {
        long nanos = nanosOf(time);
        inject(handler, Optional.of(() -> platform.spend(nanos)));
    }

    @Override
    public void makeThrow(String handler) {
        inject(handler, Optional.of(() -> {
            IllegalStateException fault = new IllegalStateException("the simulation has injected this fault");
            // Its frames would be the caller's, and be reported as the place of the fault.
            fault.setStackTrace(new StackTraceElement[0]);
            throw fault;
        }));
    }

    @Override
    public void mend(String handler) {
        inject(handler, Optional.empty());
    }

    @Override
    public void stepHostClock(Duration by) {
        platform.stepHostTime(by.toNanos());
    }

    @Override
    public SimulatedLink link(String instance) {
        List<String> names = platform.links().names();
        return names.stream()
                .filter(name -> Names.match(name, instance))
                .findFirst()
                .flatMap(platform.links()::of)
                .map(Link::new)
                .orElseThrow(() -> new IllegalArgumentException(instance + " has no simulated link. "
                        + (names.isEmpty() ? "No instance has." : "These have: " + String.join(", ", names) + ".")));
    }

    @Override
    public SimulatedNetwork network() {
        return network.orElseThrow(
                () -> new IllegalStateException("The assembly is not split over nodes, so it has no network."));
    }

    @Override
    public void writeFile(String path, byte[] content) throws IOException {
        files().write(path, content);
    }

    @Override
    public byte[] readFile(String path) throws IOException {
        return files().read(path, Folder.MAX_FILE_BYTES);
    }

    private Folder files() {
        return platform.storage().of("launcher").shared();
    }

    private void inject(String handler, Optional<Runnable> action) {
        String[] parts = handler.split("\\.", 2);
        List<String> names = engine.instances().stream().map(InstanceView::name).toList();
        if (parts.length < 2) {
            throw new IllegalArgumentException(handler + " names no handler. Give INSTANCE.INPUT or INSTANCE.COMMAND.");
        }
        Mishap.inject(
                names.stream()
                        .filter(name -> Names.match(name, parts[0]))
                        .findFirst()
                        .flatMap(engine::instance)
                        .orElseThrow(() -> new IllegalArgumentException(
                                parts[0] + " is not an instance." + Names.suggestion(parts[0], names))),
                parts[1],
                action);
    }

    private static long nanosOf(Duration time) {
        if (time.isNegative()) {
            throw new IllegalArgumentException("Time cannot go back, and " + time + " is negative.");
        }
        return TimeUnit.NANOSECONDS.convert(time);
    }

    /** Looks at a condition on the simulation's thread, so that its caller is woken only once. */
    private final class Lookout {
        private final BooleanSupplier condition;
        private volatile boolean met;
        private volatile @Nullable Throwable fault;

        Lookout(BooleanSupplier condition) {
            this.condition = condition;
        }

        void look() {
            if (isOver()) {
                return;
            }
            try {
                met = condition.getAsBoolean();
            } catch (RuntimeException | AssertionError e) {
                fault = e;
            }
            if (isOver()) {
                synchronized (this) {
                    platform.waiting().wakeAll(this);
                }
            }
        }

        synchronized boolean await(long limitNanos) {
            Waiting waiting = platform.waiting();
            long start = waiting.nanoTime();
            try {
                do {
                    long used = limitNanos == Waiting.FOR_EVER ? 0 : waiting.nanoTime() - start;
                    if (!isOver()) {
                        waiting.await(this, limitNanos - used);
                    }
                    platform.requireSound();
                } while (!isOver() && waiting.nanoTime() - start < limitNanos);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
            if (fault instanceof RuntimeException thrown) {
                throw thrown;
            } else if (fault instanceof AssertionError thrown) {
                throw thrown;
            }
            return met;
        }

        private boolean isOver() {
            return met || fault != null;
        }
    }

    private record Link(SteppedPeer peer) implements SimulatedLink {
        @Override
        public boolean isConnected() {
            return peer.isConnected();
        }

        @Override
        public void drop() {
            peer.drop();
        }

        @Override
        public void connect() {
            peer.connect();
        }

        @Override
        public void setReading(boolean reading) {
            peer.setReading(reading);
        }

        @Override
        public void send(byte[] bytes) {
            peer.feed(Bytes.of(bytes));
        }

        @Override
        public byte[] take() {
            peer.setKeeping(true);
            return peer.take().toArray();
        }
    }
}
