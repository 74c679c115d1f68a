package org.orrery.runtime;

import java.util.Map;
import java.util.function.LongSupplier;
import org.orrery.component.InstanceView;
import org.orrery.connector.TelemetrySink;
import org.orrery.glue.Emitter;
import org.orrery.packed.Packer;
import org.orrery.runtime.gate.Strand;

/** Sends one channel. One that is about other instances only leads to the emitters of its {@code subjects}. */
record ChannelEmitter(String name, int id, TelemetrySink sink, LongSupplier clock, Map<String, Emitter> subjects)
        implements Emitter {
    @Override
    public Packer begin() {
        return Strand.current().frame().value();
    }

    @Override
    public void send(Packer packed) {
        send(packed, clock.getAsLong());
    }

    @Override
    public void send(Packer packed, long time) {
        sink.write(time, id, packed.packed());
    }

    @Override
    public Emitter about(InstanceView subject) {
        Emitter emitter = subjects.get(subject.name());
        if (emitter == null) {
            throw new IllegalArgumentException(
                    "there is no channel " + name + " about " + subject.name() + ", which has no such queue or thread");
        }
        return emitter;
    }
}
