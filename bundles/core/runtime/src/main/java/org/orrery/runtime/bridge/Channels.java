package org.orrery.runtime.bridge;

import org.jspecify.annotations.Nullable;
import org.orrery.packed.Bytes;
import org.orrery.packed.Packer;
import org.orrery.runtime.link.Link;
import org.orrery.runtime.link.Room;
import org.orrery.runtime.link.Sending;

/**
 * The way of telemetry. It keeps the latest value of each channel and sends it again at each meeting, since a channel may be written
 * only at set-up or when it changes, and the store may have been away then or have restarted since.
 */
final class Channels extends Messages {
    private static final int ID_AT = 8;
    private static final int PAGE = 256;

    /** By the two bytes of the id. A channel gets its room at its first write. */
    private final Packer[] @Nullable [] pages = new Packer[PAGE][];

    private final int messageBytes;

    Channels(Link link, int number, Route route, NearEnd receiver) {
        super(link, number, route, receiver, Room.ORDINARY);
        messageBytes = route.input().messageSize();
    }

    /** It never waits, as it holds the monitor that keeps a repeated value from overtaking a newer one. */
    @Override
    synchronized boolean send(Bytes message, boolean waits) {
        latest(message.u8(ID_AT), message.u8(ID_AT + 1)).clear().raw(message);
        return link.send(number, message, Room.ORDINARY, false) != Sending.FULL;
    }

    @Override
    public synchronized void joined() {
        for (Packer[] page : pages) {
            for (int i = 0; page != null && i < PAGE; i++) {
                if (page[i] != null) {
                    link.send(number, page[i].packed(), Room.ORDINARY, false);
                }
            }
        }
    }

    private Packer latest(int high, int low) {
        Packer[] page = pages[high];
        if (page == null) {
            page = new Packer[PAGE];
            pages[high] = page;
        }
        if (page[low] == null) {
            page[low] = new Packer(messageBytes);
        }
        return page[low];
    }
}
