package org.orrery.runtime;

import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.orrery.component.InstanceView;
import org.orrery.connector.EventSink;
import org.orrery.glue.Emitter;
import org.orrery.model.EventDefinition;
import org.orrery.packed.Packer;
import org.orrery.runtime.gate.Strand;
import org.orrery.runtime.platform.Platform;

/** Sends one event, and keeps its throttle. */
final class EventEmitter implements Emitter {
    private final int id;
    private final EventSink sink;
    private final LongSupplier clock;
    private final Platform platform;
    private final int limit;
    private final long windowNanos;
    private int sent;
    private long windowStart;
    private long throttled;

    EventEmitter(EventDefinition event, int id, EventSink sink, LongSupplier clock, Platform platform) {
        this.id = id;
        this.sink = sink;
        this.clock = clock;
        this.platform = platform;
        limit = event.throttle();
        windowNanos = TimeUnit.SECONDS.toNanos(event.throttleSeconds());
    }

    @Override
    public Packer begin() {
        return Strand.current().frame().value();
    }

    @Override
    public void send(Packer packed) {
        if (limit == 0 || passesThrottle()) {
            sink.event(clock.getAsLong(), id, packed.packed());
        }
    }

    @Override
    public void send(Packer packed, long time) {
        if (limit == 0 || passesThrottle()) {
            sink.event(time, id, packed.packed());
        }
    }

    @Override
    public Emitter about(InstanceView subject) {
        throw new UnsupportedOperationException("only a channel can be about another instance");
    }

    /** Goes on with the throttle of the same event in the version before. */
    synchronized void takeOver(EventEmitter former) {
        synchronized (former) {
            sent = former.sent;
            windowStart = former.windowStart;
        }
    }

    synchronized void clearThrottle() {
        sent = 0;
    }

    synchronized long throttled() {
        return throttled;
    }

    private synchronized boolean passesThrottle() {
        if (windowNanos > 0) {
            long now = platform.nanoTime();
            if (sent == 0 || now - windowStart >= windowNanos) {
                sent = 0;
                windowStart = now;
            }
        }
        if (sent >= limit) {
            throttled++;
            return false;
        }
        sent++;
        return true;
    }
}
