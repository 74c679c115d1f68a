package org.orrery.runtime.bridge;

import org.jspecify.annotations.Nullable;
import org.orrery.component.ConnectorException;
import org.orrery.glue.ConnectorType;
import org.orrery.glue.InputPort;
import org.orrery.packed.Bytes;
import org.orrery.packed.Packer;
import org.orrery.packed.Unpacker;
import org.orrery.runtime.FarEnd;
import org.orrery.runtime.link.Link;
import org.orrery.runtime.platform.Platform;

/** Serves a get from what a {@link Sampler} on another node last sent. A caller waits only while a few bytes are copied. */
final class LatestValue implements Way, FarEnd {
    private final Link link;
    private final String name;
    private final Platform platform;
    private final long maxAgeNanos;
    private final Unpacker in = new Unpacker();
    private final ThreadLocal<Copy> copies = ThreadLocal.withInitial(Copy::new);

    // This object's monitor guards these.
    private final Copy latest = new Copy();
    private boolean known;
    private boolean answered;
    private long sampledAt;

    /** Grows to the longest value so far. */
    private static final class Copy {
        final Unpacker unpacker = new Unpacker();
        Packer bytes = new Packer(0);

        void set(Bytes value) {
            if (bytes.capacity() < value.length()) {
                bytes = new Packer(value.length());
            }
            bytes.clear().raw(value);
        }
    }

    LatestValue(Link link, Route route, Platform platform, long maxAgeNanos) {
        this.link = link;
        this.platform = platform;
        this.maxAgeNanos = maxAgeNanos;
        name = route.to().instance() + "." + route.to().port();
    }

    @Override
    public synchronized boolean arrive(Bytes sample) {
        long stamp = in.reset(sample).i64();
        answered = in.bool();
        latest.set(in.raw(in.remaining()));
        sampledAt = link.clock().toLocal(stamp);
        known = true;
        return true;
    }

    @Override
    public synchronized long ageNanos() {
        return known ? Math.max(0, platform.nanoTime() - sampledAt) : Long.MAX_VALUE;
    }

    @Override
    public <T> T standIn(ConnectorType<T> type) {
        return type.inlet(new Port<>(type.tapping().stub(this::copy)));
    }

    /** Gives the calling thread the value, unless there is none that may be served. */
    private synchronized boolean fetch() {
        boolean servable = answered && ageNanos() <= maxAgeNanos;
        if (servable) {
            copies.get().set(latest.bytes.packed());
        }
        return servable;
    }

    private Unpacker copy() {
        Copy own = copies.get();
        return own.unpacker.reset(own.bytes.packed());
    }

    private synchronized String whyNot() {
        return !known
                ? "has sent no value yet"
                : answered ? "sent its last value " + ageNanos() / 1_000_000 + " ms ago" : "failed there";
    }

    /** Looks to the generated code like a sync input, which can be entered while there is a value. */
    private final class Port<T> implements InputPort<T>, InputPort.Call {
        private final T stub;

        Port(T stub) {
            this.stub = stub;
        }

        @Override
        public boolean takesMessages() {
            return false;
        }

        @Override
        public Packer message() {
            throw unanswered();
        }

        @Override
        public boolean offer(Packer message, boolean waits) {
            return false;
        }

        @Override
        public @Nullable Call enter() {
            return fetch() ? this : null;
        }

        @Override
        public T handler() {
            return stub;
        }

        @Override
        public void failed(Throwable fault) {
            // The value could not be unpacked. The caller is told, with this as the cause.
        }

        @Override
        public ConnectorException unanswered() {
            return new ConnectorException(name + " is on the node " + link.peer() + ", and " + whyNot());
        }

        @Override
        public void exit() {}
    }
}
