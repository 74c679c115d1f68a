package org.orrery.ccsds.cfdp;

import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;
import org.orrery.ccsds.TelemetryPacket;
import org.orrery.packed.Bytes;
import org.orrery.packed.Packer;

/** Writes one PDU at a time. Only metadata allocates. */
final class PduWriter {
    private static final int FAULT_LOCATION = 6;
    private static final int ACTIVE = 1;
    private static final int TERMINATED = 2;
    private static final int RETAINED = 2;
    private static final int UNREPORTED = 3;

    /** A NAK's code and its scope. */
    private static final int NAK_BYTES = 9;

    private final Packer pdu = new Packer(TelemetryPacket.MAX_PAYLOAD_BYTES);
    private final Packer body = new Packer(TelemetryPacket.MAX_PAYLOAD_BYTES);

    /** What was last written. */
    Bytes written() {
        return pdu.packed();
    }

    /** The most of a file that fits a PDU. */
    static int pieceBytes(Header header, int pduBytes) {
        return pduBytes - header.length() - Integer.BYTES;
    }

    /** Names the transaction that asked for the file, if one did. */
    void metadata(Header header, int size, String path, String destination, @Nullable Header asker) {
        body.clear().i8(Pdu.METADATA).i8(Metadata.MODULAR_CHECKSUM).i32(size);
        body.bytes(Bytes.of(path.getBytes(StandardCharsets.UTF_8)), 0xFF);
        body.bytes(Bytes.of(destination.getBytes(StandardCharsets.UTF_8)), 0xFF);
        if (asker != null) {
            body.i8(Metadata.MESSAGE_TO_USER).i8(Integer.BYTES + 2 + asker.idBytes() + asker.numberBytes());
            body.i32(Metadata.RESERVED_MESSAGE)
                    .i8(Metadata.ORIGINATING_TRANSACTION)
                    .i8(asker.widths());
            unsigned(body, asker.idBytes(), asker.source());
            unsigned(body, asker.numberBytes(), asker.number());
        }
        wrap(header, 0);
    }

    void data(Header header, int offset, Bytes piece) {
        body.clear().i32(offset).raw(piece);
        wrap(header, Header.FILE_DATA);
    }

    void eof(Header header, Condition condition, int checksum, int size) {
        body.clear().i8(Pdu.EOF).i8(condition.bits()).i32(checksum).i32(size);
        locate(condition, header, header.source());
        wrap(header, 0);
    }

    void finished(Header header, Condition condition, boolean hadFile) {
        int outcome = condition != Condition.NO_ERROR ? Pdu.INCOMPLETE : hadFile ? RETAINED : UNREPORTED;
        body.clear().i8(Pdu.FINISHED).i8(condition.bits() | outcome);
        locate(condition, header, header.destination());
        wrap(header, Header.TOWARDS_SENDER);
    }

    void ackOfEof(Header header, Condition condition, boolean ended) {
        body.clear().i8(Pdu.ACK).i8(Pdu.EOF << 4).i8(condition.bits() | (ended ? TERMINATED : ACTIVE));
        wrap(header, Header.TOWARDS_SENDER);
    }

    void ackOfFinished(Header header, Condition condition) {
        body.clear().i8(Pdu.ACK).i8(Pdu.FINISHED << 4 | 1).i8(condition.bits() | TERMINATED);
        wrap(header, 0);
    }

    void nakOfMetadata(Header header) {
        body.clear().i8(Pdu.NAK).i64(0).i64(0);
        wrap(header, Header.TOWARDS_SENDER);
    }

    /**
     * Asks for the first gaps of a file, as many as fit. Yamcs forgets what one NAK asked for when the next comes, so more
     * PDUs would bring no more.
     *
     * @return where the last of them ends
     */
    int nak(Header header, Ranges received, int size, int pduBytes) {
        int end = 0;
        int room = (pduBytes - header.length() - NAK_BYTES) / Long.BYTES;
        for (; room > 0 && received.gapStart(end) < size; room--) {
            end = Math.min(size, received.gapEnd(received.gapStart(end)));
        }
        body.clear().i8(Pdu.NAK).i32(0).i32(end);
        for (int from = received.gapStart(0); from < end; from = received.gapStart(received.gapEnd(from))) {
            body.i32(from).i32(Math.min(end, received.gapEnd(from)));
        }
        wrap(header, Header.TOWARDS_SENDER);
        return end;
    }

    private void locate(Condition condition, Header header, long entity) {
        if (condition != Condition.NO_ERROR && condition != Condition.UNSUPPORTED_CHECKSUM) {
            unsigned(body.i8(FAULT_LOCATION).i8(header.idBytes()), header.idBytes(), entity);
        }
    }

    private void wrap(Header header, int flags) {
        pdu.clear().i8(Header.VERSION | flags | (header.acknowledged() ? 0 : Header.UNACKNOWLEDGED));
        pdu.i16(body.length()).i8(header.widths());
        unsigned(pdu, header.idBytes(), header.source());
        unsigned(pdu, header.numberBytes(), header.number());
        unsigned(pdu, header.idBytes(), header.destination());
        pdu.raw(body.packed());
    }

    private static void unsigned(Packer to, int bytes, long value) {
        for (int i = bytes - 1; i >= 0; i--) {
            to.i8((int) (value >>> Byte.SIZE * i));
        }
    }
}
