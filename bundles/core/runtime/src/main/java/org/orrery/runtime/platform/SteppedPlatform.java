package org.orrery.runtime.platform;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.orrery.component.SocketSpec;
import org.orrery.packed.SysTime;
import org.orrery.runtime.file.Storage;
import org.orrery.runtime.gate.Waiting;
import org.orrery.runtime.socket.Conduit;
import org.orrery.runtime.socket.Transport;

/** A machine with no threads, whose clocks move only when they are told to. One thread uses it. */
public final class SteppedPlatform implements Platform {
    /** How many steps {@link #run} takes before it concludes that the work will never end. */
    private static final int MAX_STEPS = 10_000_000;

    private final Map<String, SteppedPeer> peers = new HashMap<>();
    private final List<Duty> duties = new ArrayList<>();
    private final Map<String, MemoryLog> logs = new HashMap<>();
    private final MemoryLog console = new MemoryLog();
    private final MemoryDisk disk;
    private final Storage storage;
    private Memory memory = new Figures(0, 0, 0, 0);
    private long nanos;
    private long cpuNanos;
    private long timeAtZero;

    public SteppedPlatform() {
        this(new MemoryDisk());
    }

    /** On a disk that may hold what an earlier system left. */
    public SteppedPlatform(MemoryDisk disk) {
        this.disk = disk;
        storage = new Storage(disk, "data");
    }

    public MemoryDisk disk() {
        return disk;
    }

    /** Moves the clocks and runs nothing, as when the machine stalls. */
    public void advance(long byNanos) {
        if (byNanos < 0) {
            throw new IllegalArgumentException("the monotonic clock cannot go back");
        }
        nanos += byNanos;
    }

    public void useCpu(long byNanos) {
        cpuNanos += byNanos;
    }

    public void setHostTime(long time) {
        timeAtZero = time - SysTime.fromNanos(nanos);
    }

    public void setMemory(Figures figures) {
        memory = figures;
    }

    /** Steps every worker in turn until none has work that is due. */
    public void run() {
        int steps = 0;
        boolean worked = true;
        while (worked) {
            worked = false;
            for (Duty duty : List.copyOf(duties)) {
                worked |= duty.step();
            }
            if (++steps == MAX_STEPS) {
                throw new IllegalStateException(
                        "work is still due after " + MAX_STEPS + " steps with the clock standing still");
            }
        }
    }

    /** Lets time pass, stopping at each deadline to run what is due. */
    public void elapse(long forNanos) {
        long end = nanos + forNanos;
        run();
        while (nanos < end) {
            long next = duties.stream().mapToLong(Duty::idleNanos).min().orElse(Duty.INDEFINITELY);
            advance(Math.min(next, end - nanos));
            run();
        }
    }

    /** The far end of an instance's socket. */
    public SteppedPeer peer(String instance) {
        SteppedPeer peer = peers.get(instance);
        if (peer == null) {
            throw new IllegalArgumentException(instance + " has opened no socket");
        }
        return peer;
    }

    /** What has been flushed to a log. */
    public List<String> lines(String fileName) {
        return log(fileName, 0).flushed();
    }

    @Override
    public long nanoTime() {
        return nanos;
    }

    @Override
    public long hostTime() {
        return timeAtZero + SysTime.fromNanos(nanos);
    }

    @Override
    public long cpuNanos() {
        return cpuNanos;
    }

    @Override
    public Worker worker(String name, Duty duty) {
        return new Worker() {
            @Override
            public void start() {
                duties.add(duty);
            }

            @Override
            public void wake() {
                // Every duty is asked at every step.
            }

            @Override
            public long cpuNanos() {
                return cpuNanos;
            }

            @Override
            public boolean stop(long timeoutNanos) {
                duties.remove(duty);
                return true;
            }
        };
    }

    @Override
    public long stallNanos() {
        return 0;
    }

    @Override
    public boolean isThreaded() {
        return false;
    }

    @Override
    public boolean await(BooleanSupplier condition, long timeoutNanos) {
        if (!condition.getAsBoolean()) {
            run();
        }
        return condition.getAsBoolean();
    }

    @Override
    public Waiting waiting() {
        return Waiting.REAL;
    }

    @Override
    public void spawn(String name, Runnable task) {
        task.run();
    }

    @Override
    public boolean runWithin(String name, Runnable task, long timeoutNanos) {
        task.run();
        return true;
    }

    @Override
    public MemoryLog log(String fileName, long maxBytes) {
        return logs.computeIfAbsent(fileName, name -> new MemoryLog());
    }

    @Override
    public MemoryLog console() {
        return console;
    }

    @Override
    public Transport transport(String name, SocketSpec spec, Conduit conduit) {
        SteppedPeer peer = new SteppedPeer(spec, peers.size(), conduit, this::run, this::run);
        peers.put(name, peer);
        return peer.transport(worker(name, Duty.polled(peer::step)), () -> {});
    }

    @Override
    public Storage storage() {
        return storage;
    }

    @Override
    public Memory memory() {
        return memory;
    }

    /** What the heap is said to be like. */
    public record Figures(long usedBytes, long maxBytes, long pauses, long pauseMillis) implements Memory {}
}
