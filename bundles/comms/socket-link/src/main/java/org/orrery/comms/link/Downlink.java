package org.orrery.comms.link;

import org.jspecify.annotations.Nullable;
import org.orrery.comms.ComStatus;
import org.orrery.comms.ComStatusSink;
import org.orrery.packed.Bytes;

/**
 * Sends frames, and keeps the protocol of {@link ComStatusSink}. Any thread may call it.
 *
 * <p>A status that overtook another could stall the link, and a lock that was held while giving one could deadlock with a
 * sender. So statuses are decided under the lock and given outside it, by one thread at a time. A sender that sends again from
 * within its status then makes a loop, and not a recursion.
 */
public final class Downlink {
    private final transient ComStatusSink receiver;
    private final LinkSocket socket;

    private boolean up;

    /** The frames whose status waits for room. */
    private int owed;

    /** Whether the latest status to be decided is a success. */
    private boolean ready;

    private int successesDue;
    private int failuresDue;
    private boolean giving;

    public Downlink(LinkSocket socket, ComStatusSink receiver) {
        this.receiver = receiver;
        this.socket = socket;
    }

    /** Sends a frame, which gets one status. */
    public void send(Bytes frame) {
        synchronized (this) {
            if (socket.send(frame)) {
                owed++;
                settleIfRoom();
            } else {
                fail(1);
            }
        }
        give();
    }

    void cameUp() {
        synchronized (this) {
            up = true;
        }
        repeatReadiness();
    }

    void wentDown() {
        synchronized (this) {
            up = false;
            fail(Math.max(owed, ready ? 1 : 0));
            owed = 0;
        }
        give();
    }

    void hasRoomAgain() {
        synchronized (this) {
            settleIfRoom();
        }
        give();
    }

    /** Gives a success if a frame can be sent, for a receiver that is bound late. */
    public void repeatReadiness() {
        synchronized (this) {
            ready = false;
            settleIfRoom();
        }
        give();
    }

    private void settleIfRoom() {
        if (up && socket.hasRoom()) {
            successesDue += Math.max(owed, ready ? 0 : 1);
            owed = 0;
            ready = true;
        }
    }

    private void fail(int frames) {
        failuresDue += frames;
        ready = false;
    }

    private void give() {
        ComStatus status = next(false);
        try {
            while (status != null) {
                receiver.status(status);
                status = next(true);
            }
        } finally {
            if (status != null) {
                stopGiving();
            }
        }
    }

    /** Of those that are due, the latest to be decided is given last. */
    private synchronized @Nullable ComStatus next(boolean isGiver) {
        if (giving && !isGiver) {
            return null;
        }
        giving = successesDue + failuresDue > 0;
        if (!giving) {
            return null;
        }
        if (failuresDue > 0 && (ready || successesDue == 0)) {
            failuresDue--;
            return ComStatus.FAILURE;
        }
        successesDue--;
        return ComStatus.SUCCESS;
    }

    private synchronized void stopGiving() {
        giving = false;
    }
}
