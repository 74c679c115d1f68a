package org.orrery.ccsds.deframer;

import org.orrery.ccsds.FrameSecurity;
import org.orrery.ccsds.SpacePacket;
import org.orrery.ccsds.TcFrame;
import org.orrery.component.ConnectorException;
import org.orrery.packed.Bytes;

/** A stream of TC frames, each with whole command packets or a segment of one. */
final class TcFrames implements Format {
    private final transient CcsdsDeframer.Outputs out;
    private final transient CcsdsDeframer.Settings settings;
    private final transient PacketChecks checks;
    private final transient Bytes data = new Bytes();
    private final transient Bytes packet = new Bytes();
    private final transient byte[] decrypted = new byte[TcFrame.MAX_BYTES];
    private final Segments segments = new Segments();
    private int accepted;
    private int rejected;

    TcFrames(CcsdsDeframer.Outputs out, CcsdsDeframer.Settings settings, PacketChecks checks) {
        this.out = out;
        this.settings = settings;
        this.checks = checks;
    }

    void resetCounts() {
        accepted = 0;
        rejected = 0;
        out.rejectedFrameCount(0);
        out.acceptedFrameCount(0);
    }

    /** What comes next is from another peer, and continues nothing. */
    void restart() {
        segments.abandon();
    }

    /** Gives up on a packet of which only some segments have come. */
    void rejectUnfinished() {
        if (segments.isOpen()) {
            segments.abandon();
            Bytes unfinished = segments.joined();
            checks.rejectAsCutShort(unfinished, unfinished.length());
        }
    }

    @Override
    public int headerBytes() {
        return TcFrame.HEADER_BYTES;
    }

    @Override
    public boolean isPlausible(Bytes header) {
        return TcFrame.isWellFormed(header) && TcFrame.spacecraftId(header) == settings.spacecraftId();
    }

    @Override
    public int length(Bytes header) {
        return TcFrame.length(header);
    }

    @Override
    public Match match(Bytes bytes) {
        if (bytes.length() < TcFrame.HEADER_BYTES) {
            return Match.UNDECIDED;
        } else if (!isPlausible(bytes) || TcFrame.virtualChannel(bytes) != settings.virtualChannel()) {
            return Match.NO;
        } else if (bytes.length() < TcFrame.length(bytes)) {
            return Match.UNDECIDED;
        }
        return TcFrame.isIntact(bytes) ? Match.YES : Match.NO;
    }

    @Override
    public int take(Bytes bytes, boolean last) {
        boolean hasHeader = bytes.length() >= TcFrame.HEADER_BYTES;
        if (hasHeader && !TcFrame.isWellFormed(bytes)) {
            reject(FrameFault.BAD_HEADER, bytes);
        } else if (!hasHeader || bytes.length() < TcFrame.length(bytes)) {
            if (!last) {
                return NEEDS_MORE;
            }
            reject(FrameFault.CUT_SHORT, bytes);
        } else if (!TcFrame.isIntact(bytes)) {
            reject(FrameFault.BAD_CRC, bytes);
        } else {
            takeIntact(bytes);
            return TcFrame.length(bytes);
        }
        return OUT_OF_STEP;
    }

    private void takeIntact(Bytes frame) {
        if (TcFrame.spacecraftId(frame) != settings.spacecraftId()) {
            report(FrameFault.WRONG_SPACECRAFT_ID, frame);
        } else if (TcFrame.virtualChannel(frame) != settings.virtualChannel()) {
            report(FrameFault.WRONG_VIRTUAL_CHANNEL, frame);
        } else if (!TcFrame.isBypass(frame) || TcFrame.isControl(frame)) {
            reject(FrameFault.NEEDS_COP1, frame);
        } else if (settings.sdls()) {
            takeProtected(frame);
        } else {
            takeData(frame, TcFrame.data(frame, data));
        }
    }

    private void takeProtected(Bytes frame) {
        int length;
        try {
            length = out.security()
                    .get()
                    .open(data.wrap(frame, 0, TcFrame.length(frame)), settings.segmentHeaders(), decrypted);
        } catch (ConnectorException unanswered) {
            reject(FrameFault.NO_SECURITY, frame);
            return;
        }
        if (length == FrameSecurity.REJECTED) {
            segments.abandon();
            out.rejectedFrameCount(++rejected & 0xFFFF);
        } else {
            takeData(frame, data.wrap(decrypted, 0, length));
        }
    }

    private void takeData(Bytes frame, Bytes field) {
        if (settings.segmentHeaders()) {
            takeSegment(frame, field);
        } else {
            out.acceptedFrameCount(++accepted & 0xFFFF);
            takePackets(field);
        }
    }

    private void takeSegment(Bytes frame, Bytes segment) {
        if (Segments.isFirst(segment)) {
            rejectUnfinished();
        }
        if (!segments.add(segment)) {
            reject(FrameFault.BROKEN_SEGMENTS, frame);
            return;
        }
        out.acceptedFrameCount(++accepted & 0xFFFF);
        if (!segments.isOpen()) {
            takePackets(segments.joined());
        }
    }

    /** The frame's CRC vouches for the lengths, so a rejected packet does not cost those after it. */
    private void takePackets(Bytes packets) {
        int at = 0;
        while (at < packets.length()) {
            checks.judge(packet.wrap(packets, at, packets.length() - at));
            at += PacketChecks.isWhole(packet) ? SpacePacket.length(packet) : packet.length();
        }
    }

    /** For a frame that may have held a segment, without which the packet cannot be joined. */
    private void reject(FrameFault fault, Bytes frame) {
        segments.abandon();
        report(fault, frame);
    }

    private void report(FrameFault fault, Bytes frame) {
        if (frame.length() < TcFrame.HEADER_BYTES) {
            out.frameRejected(fault, 0, 0, 0);
        } else {
            out.frameRejected(fault, TcFrame.spacecraftId(frame), TcFrame.virtualChannel(frame), TcFrame.length(frame));
        }
        out.rejectedFrameCount(++rejected & 0xFFFF);
    }
}
