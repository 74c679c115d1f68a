package org.orrery.runtime.link;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * The layout of what goes over a medium. Numbers are big-endian.
 *
 * <pre>
 * frame     version:u8 kind:u8 sender:u16 session:i64 sequence:i32 body [tag:16]
 * greeting  name:string, and then what {@link Meeting} writes
 * traffic   any number of records, each route:u16 length:u16 bytes
 * </pre>
 *
 * <p>In every version, a greeting starts with this header and its sender's name, so that any node can say whom it refuses.
 */
final class Frames {
    static final int VERSION = 1;

    static final int GREETING = 1;
    static final int TRAFFIC = 2;

    /** Is added to the kind of a frame that ends with a tag. */
    static final int SEALED = 0x80;

    static final int KIND_AT = 1;
    static final int SENDER_AT = 2;
    static final int SESSION_AT = 4;
    static final int SEQUENCE_AT = 12;
    static final int HEADER_BYTES = 16;
    static final int RECORD_HEADER_BYTES = 4;

    /** Records are batched up to this size, which with a tag fits one datagram. */
    static final int BATCH_BYTES = 1360;

    static final int MAX_NAME_BYTES = 64;

    private static final VarHandle SHORT = MethodHandles.byteArrayViewVarHandle(short[].class, ByteOrder.BIG_ENDIAN);
    private static final VarHandle INT = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);
    private static final VarHandle LONG = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

    private Frames() {}

    static void putHeader(byte[] frame, int kind, int sender, long session, int sequence) {
        frame[0] = VERSION;
        frame[KIND_AT] = (byte) kind;
        putU16(frame, SENDER_AT, sender);
        LONG.set(frame, SESSION_AT, session);
        INT.set(frame, SEQUENCE_AT, sequence);
    }

    static void putU16(byte[] frame, int at, int value) {
        SHORT.set(frame, at, (short) value);
    }

    static int u16(byte[] frame, int at) {
        return (short) SHORT.get(frame, at) & 0xFFFF;
    }

    static int kindOf(byte[] frame) {
        return frame[KIND_AT] & 0xFF & ~SEALED;
    }

    static boolean isSealed(byte[] frame) {
        return (frame[KIND_AT] & SEALED) != 0;
    }

    static long sessionOf(byte[] frame) {
        return (long) LONG.get(frame, SESSION_AT);
    }

    static int sequenceOf(byte[] frame) {
        return (int) INT.get(frame, SEQUENCE_AT);
    }
}
