package org.orrery.ccsds.cfdp;

import java.util.List;
import org.orrery.ccsds.TelemetryPacket;
import org.orrery.component.BufferPool;
import org.orrery.component.BufferSpace;
import org.orrery.component.Context;
import org.orrery.packed.Bytes;
import org.orrery.packed.Packer;

/**
 * Puts PDUs into packets, and those into the few buffers of its own pool. A buffer is used again only when it has come back, so
 * the link sets the pace, and no other pool can be drained.
 */
final class Outbox {
    /** Half of the room that the link's queue has for buffers. */
    static final int BUFFERS = 4;

    private static final long RETRY_NANOS = 100_000_000;

    private final transient Cfdp.Outputs out;
    private final transient Context context;
    private final transient BufferPool pool;
    private final Packer packet = new Packer(TelemetryPacket.MAX_BYTES);

    /** The latest loans, and the ticket of the packet in each. */
    private final long[] handles = new long[BUFFERS];

    private final long[] tickets = new long[BUFFERS];

    /** How many packets it has made. A packet's ticket is its place among them, and its sequence count. */
    private long made;

    /** Whether the latest packet was refused, and is to be offered again. */
    private boolean refused;

    private long retryNanos;

    Outbox(Cfdp.Outputs out, Context context) {
        this.out = out;
        this.context = context;
        pool = context.reservePool(List.of(new BufferPool.Bin(TelemetryPacket.MAX_BYTES, BUFFERS)));
    }

    /** Whether it can take a PDU. It first offers a refused one again, if that is due. */
    boolean isReady() {
        if (refused && nanosUntilDue() <= 0) {
            offer();
        }
        return !refused && pool.lent() < BUFFERS;
    }

    void send(Bytes pdu) {
        TelemetryPacket.write(packet, TelemetryPacket.CFDP_APID, (int) made++, context.time(), pdu);
        offer();
    }

    long nextTicket() {
        return made;
    }

    /** Whether the link has yet to take a packet. */
    boolean holds(long ticket) {
        for (int i = 0; i < BUFFERS; i++) {
            if (tickets[i] == ticket && context.buffers().isLent(handles[i])) {
                return true;
            }
        }
        return refused && ticket == made - 1;
    }

    void noteRefusal() {
        refused = true;
        retryNanos = context.nanoTime() + RETRY_NANOS;
    }

    long nanosUntilDue() {
        return refused ? retryNanos - context.nanoTime() : Transaction.NEVER;
    }

    private void offer() {
        long handle = pool.lend(packet.length());
        if (handle == BufferSpace.NONE) {
            noteRefusal();
            return;
        }
        int slot = 0;
        while (slot < BUFFERS - 1 && context.buffers().isLent(handles[slot])) {
            slot++;
        }
        handles[slot] = handle;
        tickets[slot] = made - 1;
        refused = false;
        context.buffers().write(handle, 0, packet.packed());
        out.packets().buffer(handle);
    }
}
