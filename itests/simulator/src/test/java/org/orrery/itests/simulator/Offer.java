package org.orrery.itests.simulator;

import org.orrery.component.Admission;
import org.orrery.packed.Bytes;
import org.orrery.packed.Unpacker;

/** A message on its way into a queue. Offers nest, as a hook or a drop handler may send in its turn. */
final class Offer {
    final String sender;
    final Site site;
    final byte[] message;
    /** The offer that this thread was making already, or null. */
    final Offer outer;

    Admission admission = Admission.ORDINARY;

    /** Whether the queue was closed, and whether it was fuller than its size, when the receiver's hook had decided. */
    boolean wasClosed;

    boolean reserveWasInUse;
    /** For a command: whether its source was answered before the offer returned. */
    boolean answered;

    Offer(String sender, Site site, byte[] message, Offer outer) {
        this.sender = sender;
        this.site = site;
        this.message = message;
        this.outer = outer;
    }

    Unpacker fields() {
        return new Unpacker().reset(Bytes.of(message));
    }
}
