package org.orrery.glue;

import org.orrery.component.InstanceView;
import org.orrery.packed.Packer;
import org.osgi.annotation.versioning.ProviderType;

/** Sends one event or channel: {@link #begin}, pack, then {@link #send}, on one thread. */
@ProviderType
public interface Emitter {
    /** An empty packer that belongs to this thread. */
    Packer begin();

    /** Sends with the present time. */
    void send(Packer packed);

    void send(Packer packed, long time);

    /** The emitter of a channel that is about another instance. */
    Emitter about(InstanceView subject);
}
