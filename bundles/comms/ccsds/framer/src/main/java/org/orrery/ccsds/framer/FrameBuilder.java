package org.orrery.ccsds.framer;

import org.orrery.ccsds.SpacePacket;
import org.orrery.ccsds.TmFrame;
import org.orrery.comms.ComSink;
import org.orrery.packed.Bytes;
import org.orrery.packed.Packer;

/** Holds the packets that have not been sent, end to end, and cuts TM frames from their front. One thread uses it at a time. */
final class FrameBuilder {
    /** One packet is asked for while a frame has room. A second may cross with the news of a failure. */
    private static final int ROOM_BEYOND_FRAME = 2 * ComSink.MAX_BYTES;

    private final int spacecraftId;
    private final int virtualChannel;
    private final int dataBytes;
    private final transient Packer frame;
    private final transient Packer idle;
    private final transient Bytes window = new Bytes();
    /** Its length is the same for every size of frame, so what it holds outlasts a change of that. */
    private final byte[] held = new byte[TmFrame.MAX_BYTES + ROOM_BEYOND_FRAME];

    private int length;

    /** How many bytes at the front are the end of a packet that began in an earlier frame. */
    private int carried;

    /** Whether all that is held is the end of an idle packet, which is not worth a frame. */
    private boolean onlyFill;

    /** Whether the bytes at the front are the end of an idle packet, whatever follows them. */
    private boolean carriesFill;

    /** There is one virtual channel, so this is the master channel's count too. */
    private int count;

    FrameBuilder(int spacecraftId, int virtualChannel, int frameBytes) {
        this.spacecraftId = spacecraftId;
        this.virtualChannel = virtualChannel;
        dataBytes = frameBytes - TmFrame.HEADER_BYTES - TmFrame.TRAILER_BYTES;
        frame = new Packer(frameBytes);
        idle = new Packer(dataBytes);
    }

    /** Takes one whole packet, if there is room. */
    boolean add(Bytes packet) {
        if (packet.length() > dataBytes + ROOM_BEYOND_FRAME - length) {
            return false;
        }
        packet.copyTo(held, length);
        length += packet.length();
        onlyFill = false;
        return true;
    }

    boolean hasFullFrame() {
        return length >= dataBytes;
    }

    boolean hasPackets() {
        return length > 0 && !onlyFill;
    }

    /**
     * Cuts the next frame, which is valid until the next call. An idle packet fills what room is left. If that is too little
     * for one, the shortest runs over into the next frame.
     */
    Bytes nextFrame() {
        carriesFill = !hasFullFrame();
        if (carriesFill) {
            add(SpacePacket.writeIdle(idle.clear(), Math.max(SpacePacket.MIN_BYTES, dataBytes - length))
                    .packed());
            onlyFill = true;
        }
        int firstHeader = carried < dataBytes ? carried : TmFrame.NO_PACKET_START;
        TmFrame.writeHeader(frame.clear(), spacecraftId, virtualChannel, count, count, firstHeader);
        frame.raw(window.wrap(held, 0, dataBytes));
        count++;
        while (carried < dataBytes) {
            carried += SpacePacket.length(window.wrap(held, carried, SpacePacket.HEADER_BYTES));
        }
        remove(dataBytes);
        return TmFrame.finish(frame);
    }

    /** Forgets the rest of a packet whose start the next peer will not have, so that the next frame starts with a header. */
    void dropCarried() {
        remove(carried);
    }

    /** Forgets all that is held, and says how many packets that cuts short or loses. */
    int dropAll() {
        int packets = carried > 0 && !carriesFill ? 1 : 0;
        for (; carried < length; packets++) {
            carried += SpacePacket.length(window.wrap(held, carried, SpacePacket.HEADER_BYTES));
        }
        dropCarried();
        return packets;
    }

    private void remove(int bytes) {
        length -= bytes;
        carried -= bytes;
        System.arraycopy(held, bytes, held, 0, length);
    }
}
