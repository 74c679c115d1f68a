package org.orrery.runtime.link;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import java.util.Set;
import java.util.function.LongSupplier;
import org.orrery.runtime.platform.Duty;

/**
 * The network of a simulation, as a node sees it through Aeron. A frame takes the delay. A packet that is lost is sent again, which
 * costs a round trip and a little more, and holds up those behind it. A partition holds frames until it ends, and then lets all of them
 * through; a sender is refused once a window of them is waiting. Any thread may call it.
 */
public final class SimulatedWire {
    private static final int WINDOW_BYTES = 512 << 10;

    /** How long it takes to notice a gap, beyond the round trip. */
    private static final long NOTICE_NANOS = 1_000_000;

    private record InFlight(byte[] frame, long dueAt) {}

    /** No frame passes between one of these nodes and any other. */
    private record Partition(Set<String> nodes, long from, long until) {}

    private final LongSupplier clock;
    private final Random draw;
    private final Map<String, Station> stations = new LinkedHashMap<>();
    private final List<Partition> partitions = new ArrayList<>();
    private long delayNanos;
    private double loss;

    public SimulatedWire(LongSupplier clock, long seed) {
        this.clock = clock;
        draw = new Random(seed);
    }

    /** A node that asks again is a new process, and gets nothing that was on its way to the one before. */
    public synchronized Medium mediumOf(String node) {
        Station station = new Station(node);
        stations.put(node, station);
        return station;
    }

    public synchronized void setDelay(long nanos) {
        delayNanos = nanos;
    }

    /** The share of packets that are lost, from 0 up to but not including 1. */
    public synchronized void setLoss(double share) {
        loss = share;
    }

    /** Cuts these nodes off from the others, between two readings of the clock. */
    public synchronized void partition(Set<String> nodes, long from, long until) {
        partitions.add(new Partition(Set.copyOf(nodes), from, until));
    }

    /** Ends every partition, and calls off those that are to come. */
    public synchronized void heal() {
        partitions.clear();
        stations.values().forEach(station -> station.wake.run());
    }

    private synchronized boolean send(String from, String to, byte[] frame, int length) {
        Station station = stations.get(to);
        if (station == null) {
            return false;
        }
        Stretch stretch = station.inbound.computeIfAbsent(from, unused -> new Stretch());
        if (stretch.bytes + length > WINDOW_BYTES) {
            return false;
        }
        long dueAt = clock.getAsLong() + delayNanos;
        while (loss > 0 && draw.nextDouble() < loss) {
            dueAt += 2 * delayNanos + NOTICE_NANOS;
        }
        stretch.frames.add(new InFlight(Arrays.copyOf(frame, length), dueAt));
        stretch.bytes += length;
        station.wake.run();
        return true;
    }

    /** When the next frame from one node to another can arrive. */
    private long nextArrival(String from, String to, Stretch stretch) {
        if (stretch.frames.isEmpty()) {
            return Long.MAX_VALUE;
        }
        long at = Math.max(clock.getAsLong(), stretch.frames.element().dueAt());
        for (boolean moved = true; moved; ) {
            moved = false;
            for (Partition cut : partitions) {
                if (cut.nodes().contains(from) != cut.nodes().contains(to) && at >= cut.from() && at < cut.until()) {
                    at = cut.until();
                    moved = true;
                }
            }
        }
        return at;
    }

    private synchronized List<byte[]> takeDue(Station station) {
        List<byte[]> due = new ArrayList<>();
        station.inbound.forEach((from, stretch) -> {
            while (nextArrival(from, station.name, stretch) <= clock.getAsLong()) {
                byte[] frame = stretch.frames.remove().frame();
                stretch.bytes -= frame.length;
                due.add(frame);
            }
        });
        return due;
    }

    private synchronized long nanosUntilDue(Station station) {
        long next = Long.MAX_VALUE;
        for (Map.Entry<String, Stretch> from : station.inbound.entrySet()) {
            next = Math.min(next, nextArrival(from.getKey(), station.name, from.getValue()));
        }
        return next == Long.MAX_VALUE ? Duty.INDEFINITELY : next - clock.getAsLong();
    }

    private synchronized void remove(Station station) {
        stations.remove(station.name, station);
    }

    /** The frames on their way from one node to another. */
    private static final class Stretch {
        final Queue<InFlight> frames = new ArrayDeque<>();
        int bytes;
    }

    private final class Station implements Medium {
        final String name;
        final Map<String, Stretch> inbound = new LinkedHashMap<>();
        volatile Runnable wake = () -> {};
        private Receiver receiver = (frame, length) -> {};

        Station(String name) {
            this.name = name;
        }

        @Override
        public Lane laneTo(String peer) {
            return (frame, length) -> send(name, peer, frame, length);
        }

        @Override
        public void start(Receiver taker, Runnable waker) {
            receiver = taker;
            wake = waker;
        }

        @Override
        public boolean poll() {
            List<byte[]> due = takeDue(this);
            due.forEach(frame -> receiver.take(frame, frame.length));
            return !due.isEmpty();
        }

        @Override
        public long idleNanos() {
            return nanosUntilDue(this);
        }

        @Override
        public void close() {
            remove(this);
        }
    }
}
