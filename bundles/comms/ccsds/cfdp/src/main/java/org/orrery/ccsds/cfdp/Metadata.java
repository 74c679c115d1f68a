package org.orrery.ccsds.cfdp;

import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;
import org.orrery.packed.Unpacker;

/**
 * What a Metadata PDU says.
 *
 * @param closure whether a Finished is wanted even in class 1
 * @param path where the file goes. It is empty if the transaction carries only messages
 * @param put the file that the peer asks to be sent, if it does
 */
record Metadata(
        boolean closure,
        int checksumType,
        long size,
        String path,
        boolean hasFilestoreRequest,
        @Nullable Put put) {
    static final int MODULAR_CHECKSUM = 0;
    static final int MESSAGE_TO_USER = 2;

    /** The letters "cfdp", with which the messages of the standard itself begin. */
    static final int RESERVED_MESSAGE = 0x63666470;

    static final int ORIGINATING_TRANSACTION = 0x0A;

    private static final int CLOSURE = 0x40;
    private static final int FILESTORE_REQUEST = 0;
    private static final int PROXY_PUT = 0;
    private static final int PROXY_MODE = 4;

    /**
     * A Proxy Put Request.
     *
     * @param acknowledged the class, if the request names one
     */
    record Put(
            long entity,
            String path,
            String destination,
            @Nullable Boolean acknowledged) {}

    /** Reads all that follows the directive's code. */
    static Metadata read(Unpacker in) {
        int flags = in.u8();
        long size = in.u32();
        String source = name(in);
        String destination = name(in);
        boolean hasFilestoreRequest = false;
        Put put = null;
        Boolean acknowledged = null;
        while (in.remaining() > 0) {
            int type = in.u8();
            Unpacker value = new Unpacker().reset(in.bytes(0xFF));
            hasFilestoreRequest |= type == FILESTORE_REQUEST;
            if (type == MESSAGE_TO_USER && value.remaining() > Integer.BYTES && value.i32() == RESERVED_MESSAGE) {
                int message = value.u8();
                if (message == PROXY_PUT) {
                    put = new Put(Pdu.unsigned(value, value.u8()), name(value), name(value), null);
                } else if (message == PROXY_MODE) {
                    acknowledged = (value.u8() & 1) == 0;
                }
            }
        }
        return new Metadata(
                (flags & CLOSURE) != 0,
                flags & 0x0F,
                size,
                destination.isEmpty() ? source : destination,
                hasFilestoreRequest,
                put == null ? null : new Put(put.entity(), put.path(), put.destination(), acknowledged));
    }

    private static String name(Unpacker in) {
        return new String(in.bytes(0xFF).toArray(), StandardCharsets.UTF_8);
    }
}
