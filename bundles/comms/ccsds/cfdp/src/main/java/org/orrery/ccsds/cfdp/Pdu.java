package org.orrery.ccsds.cfdp;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.orrery.comms.Crc16;
import org.orrery.packed.Bytes;
import org.orrery.packed.PackingException;
import org.orrery.packed.Unpacker;

/** The PDU that was last read. Its bytes are valid as long as those that it was read from, and only metadata allocates. */
final class Pdu {
    static final int EOF = 4;
    static final int FINISHED = 5;
    static final int ACK = 6;
    static final int METADATA = 7;
    static final int NAK = 8;

    /** It stands among the codes of the directives for a PDU that is none. */
    static final int DATA = -1;

    /** The bit of a Finished that says that some of the file is missing. */
    static final int INCOMPLETE = 0x04;

    private static final int HAS_SEGMENT_METADATA = 0x08;
    private static final int CRC_BYTES = 2;

    private final Unpacker in = new Unpacker();
    private final Bytes checked = new Bytes();
    private int flags;
    private int widths;
    private long source;
    private long number;
    private long destination;

    int kind;

    /** Of an EOF, a Finished or an ACK. */
    Condition condition = Condition.NO_ERROR;

    /** Of file data. */
    long offset;

    Bytes data = new Bytes();

    /** Of an EOF. */
    int checksum;

    long size;

    /** Of a Finished. */
    boolean complete;

    /** Of an ACK: the kind that it answers. */
    int answered;

    private @Nullable Metadata metadata;

    /** Reads the whole of a PDU, and gives what is wrong with it, if anything. */
    @Nullable
    PduFault read(Bytes bytes, long ownEntity) {
        try {
            flags = in.reset(bytes).u8();
            if ((flags & Header.VERSION_MASK) != Header.VERSION) {
                return PduFault.WRONG_VERSION;
            }
            int dataLength = in.u16();
            widths = in.u8();
            source = unsigned(in, idBytes());
            number = unsigned(in, numberBytes());
            destination = unsigned(in, idBytes());
            int crcBytes = has(Header.HAS_CRC) ? CRC_BYTES : 0;
            if (dataLength != in.remaining() || dataLength < crcBytes) {
                return PduFault.MALFORMED;
            } else if (crcBytes > 0 && Crc16.of(bytes, bytes.length()) != 0) {
                return PduFault.BAD_CRC;
            } else if (has(Header.LARGE_FILE)) {
                return PduFault.LARGE_FILE;
            } else if ((isTowardsSender() ? source : destination) != ownEntity) {
                return PduFault.WRONG_ENTITY;
            }
            in.reset(checked.wrap(bytes, bytes.length() - dataLength, dataLength - crcBytes));
            readBody();
            return null;
        } catch (PackingException e) {
            return PduFault.MALFORMED;
        }
    }

    boolean isTowardsSender() {
        return has(Header.TOWARDS_SENDER);
    }

    boolean isOf(Header header) {
        return number == header.number()
                && source == header.source()
                && destination == header.destination()
                && has(Header.UNACKNOWLEDGED) != header.acknowledged();
    }

    Header header() {
        return new Header(source, number, destination, idBytes(), numberBytes(), !has(Header.UNACKNOWLEDGED));
    }

    Metadata metadata() {
        return requireNonNull(metadata);
    }

    /** Of a NAK: whether {@link #nextOffset} has another start and end to give. */
    boolean hasRequest() {
        return in.remaining() > 0;
    }

    long nextOffset() {
        return in.u32();
    }

    static long unsigned(Unpacker from, int bytes) {
        long value = 0;
        for (int i = 0; i < bytes; i++) {
            value = value << 8 | from.u8();
        }
        return value;
    }

    private void readBody() {
        kind = has(Header.FILE_DATA) ? DATA : in.u8();
        switch (kind) {
            case DATA -> {
                if ((widths & HAS_SEGMENT_METADATA) != 0) {
                    in.skip(in.u8() & 0x3F);
                }
                offset = in.u32();
                data = in.raw(in.remaining());
            }
            case METADATA -> metadata = Metadata.read(in);
            case EOF -> {
                condition = Condition.in(in.u8());
                checksum = in.i32();
                size = in.u32();
            }
            case FINISHED -> {
                int outcome = in.u8();
                condition = Condition.in(outcome);
                complete = (outcome & INCOMPLETE) == 0;
            }
            case ACK -> {
                answered = in.u8() >> 4;
                condition = Condition.in(in.u8());
            }
            case NAK -> {
                in.skip(Long.BYTES);
                if (in.remaining() % Long.BYTES != 0) {
                    throw new PackingException("a request is cut short");
                }
            }
            default -> {
                // A prompt or a keep-alive shows only that the peer is there.
            }
        }
    }

    private boolean has(int flag) {
        return (flags & flag) != 0;
    }

    private int idBytes() {
        return (widths >> 4 & 7) + 1;
    }

    private int numberBytes() {
        return (widths & 7) + 1;
    }
}
