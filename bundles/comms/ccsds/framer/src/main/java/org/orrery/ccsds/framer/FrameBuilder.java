package org.orrery.ccsds.framer;

import org.orrery.ccsds.SpacePacket;
import org.orrery.ccsds.TmFrame;
import org.orrery.comms.ComSink;
import org.orrery.packed.Bytes;
import org.orrery.packed.Packer;

/** Holds the packets that have not been sent, end to end, and cuts TM frames from their front. One thread uses it at a time. */
final class FrameBuilder {
    private final int spacecraftId;
    private final int virtualChannel;
    private final int dataBytes;
    private final transient Packer frame;
    private final transient Packer idle;
    private final transient Bytes window = new Bytes();
    private final byte[] held;
    private int length;

    /** How many bytes at the front are the end of a packet that began in an earlier frame. */
    private int carried;

    /** Whether all that is held is the end of an idle packet, which is not worth a frame. */
    private boolean onlyFill;

    /** There is one virtual channel, so this is the master channel's count too. */
    private int count;

    FrameBuilder(int spacecraftId, int virtualChannel, int frameBytes) {
        this.spacecraftId = spacecraftId;
        this.virtualChannel = virtualChannel;
        dataBytes = frameBytes - TmFrame.HEADER_BYTES - TmFrame.TRAILER_BYTES;
        frame = new Packer(frameBytes);
        idle = new Packer(dataBytes);
        // One packet is asked for while a frame has room. A second may cross with the news of a failure.
        held = new byte[dataBytes + 2 * ComSink.MAX_BYTES];
    }

    /** Takes one whole packet, if there is room. */
    boolean add(Bytes packet) {
        if (packet.length() > held.length - length) {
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
        if (!hasFullFrame()) {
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

    private void remove(int bytes) {
        length -= bytes;
        carried -= bytes;
        System.arraycopy(held, bytes, held, 0, length);
    }
}
