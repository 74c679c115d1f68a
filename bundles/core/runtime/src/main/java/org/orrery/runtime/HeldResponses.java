package org.orrery.runtime;

import java.util.Arrays;
import org.orrery.component.CommandStatus;
import org.orrery.connector.ResponseSink;

/**
 * Keeps the responses that found the router gone, until it is back. The commands have run, and their sources are still
 * waiting. Any thread may call it.
 */
final class HeldResponses {
    static final int CAPACITY = 256;

    private static final CommandStatus[] STATUSES = CommandStatus.values();

    private final OutputSlot<ResponseSink> slot;
    private final ResponseSink router;
    private final long[] held = new long[CAPACITY];

    private int count;

    HeldResponses(SlotOutlet<ResponseSink> responses) {
        slot = responses.slot();
        router = responses.get();
        slot.setKeeper(this::hold, this::hasRoom, this::resend);
    }

    /** Sends a response, now or later. */
    void respond(int source, int registration, int id, CommandStatus status) {
        int bindings = slot.bindings();
        router.respond(source, registration, id, status);
        if (slot.bindings() != bindings) {
            // The router came back between the refusal and the holding.
            resend();
        }
    }

    synchronized void takeOver(HeldResponses former) {
        long[] owed = former.takeAll();
        System.arraycopy(owed, 0, held, 0, owed.length);
        count = owed.length;
    }

    private synchronized boolean hasRoom() {
        return count < CAPACITY;
    }

    /** A router that comes back asks for the registrations again. */
    private synchronized void hold(int source, int registration, int id, CommandStatus status) {
        if (hasRoom() && status != CommandStatus.REGISTER) {
            held[count++] = (long) source << 40 | (long) registration << 24 | id << 8 | status.ordinal();
        }
    }

    private void resend() {
        for (long response : takeAll()) {
            router.respond(
                    (int) (response >> 40),
                    (int) (response >> 24) & 0xFFFF,
                    (int) (response >> 8) & 0xFFFF,
                    STATUSES[(int) response & 0xFF]);
        }
    }

    private synchronized long[] takeAll() {
        long[] all = Arrays.copyOf(held, count);
        count = 0;
        return all;
    }
}
