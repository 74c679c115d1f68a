package org.orrery.fprime.framer;

import org.orrery.ccsds.SequenceCounts;
import org.orrery.ccsds.SpacePacket;
import org.orrery.ccsds.TmFrame;
import org.orrery.fprime.Framing;
import org.orrery.packed.Bytes;
import org.orrery.packed.Packer;

/**
 * The downlink of v4. Each packet is a space packet whose APID is its descriptor, in a TM frame of its own: only some
 * releases of the GDS rejoin a packet that spans frames.
 */
final class TmFrames {
    /** What a frame has besides a packet's body: its own header and CRC, the packet's header, and the least fill. */
    static final int OVERHEAD_BYTES = TmFrame.HEADER_BYTES
            + SpacePacket.HEADER_BYTES
            + Short.BYTES
            + SpacePacket.MIN_BYTES
            + TmFrame.TRAILER_BYTES;

    private final SequenceCounts packetCounts = new SequenceCounts();
    private int frameCount;

    /** Clears the packer and fills it with one frame. */
    Bytes write(Packer to, Framing framing, int descriptor, Bytes body) {
        TmFrame.writeHeader(to.clear(), framing.spacecraftId(), framing.virtualChannel(), frameCount, frameCount, 0);
        frameCount++;
        SpacePacket.writeHeader(to, descriptor, packetCounts.next(descriptor), Short.BYTES + body.length());
        to.i16(descriptor).raw(body);
        SpacePacket.writeIdle(to, to.capacity() - to.length() - TmFrame.TRAILER_BYTES);
        return TmFrame.finish(to);
    }
}
