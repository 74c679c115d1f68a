package org.orrery.comms.link;

import org.orrery.comms.Deframer;
import org.orrery.component.ConnectorException;
import org.orrery.component.SocketHandler;
import org.orrery.packed.Bytes;

/** Offers received bytes to the deframer, and makes up for one that is absent or at fault. The socket's thread calls it. */
final class Uplink {
    private final transient LinkOutputs out;

    /** Tells a deframer that has gone for a while from an output that was left open. */
    private volatile boolean hasHadDeframer;

    private long discarded;

    Uplink(LinkOutputs out) {
        this.out = out;
    }

    void noteDeframer() {
        if (!hasHadDeframer && out.deframer().isConnected()) {
            hasHadDeframer = true;
        }
    }

    long discarded() {
        return discarded;
    }

    /** See {@link SocketHandler#received}. A fault costs one byte, so that the frames behind it are still found. */
    int offer(Bytes bytes, boolean overdue) {
        noteDeframer();
        if (!out.deframer().isConnected()) {
            return hasHadDeframer ? SocketHandler.LATER : discard(bytes.length());
        }
        int offered = bytes.length();
        int taken;
        try {
            taken = out.deframer().get().take(bytes, overdue);
        } catch (ConnectorException e) {
            return e.handlerThrew() ? discard(1) : SocketHandler.LATER;
        }
        if (taken == Deframer.LATER) {
            return SocketHandler.LATER;
        } else if (taken < (overdue ? 1 : 0) || taken > offered) {
            out.deframerBrokeContract(taken, offered);
            return discard(1);
        }
        return taken;
    }

    private int discard(int length) {
        discarded += length;
        return length;
    }
}
