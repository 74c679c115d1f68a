package org.orrery.ccsds.sdls;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.util.OptionalInt;
import javax.crypto.AEADBadTagException;
import javax.crypto.Cipher;
import javax.crypto.SecretKey;
import javax.crypto.spec.GCMParameterSpec;
import org.orrery.ccsds.TcFrame;
import org.orrery.packed.Bytes;

/**
 * One TC frame at a time, as SDLS lays it out: the headers, an SPI, an IV that is the frame's number, encrypted data, a tag and
 * the CRC.
 */
final class ProtectedFrame {
    private static final int SPI_BYTES = 2;
    private static final int IV_BYTES = 12;
    private static final int TAG_BYTES = 16;
    private static final int CHANNEL_AT = 2;
    private static final int CHANNEL_MASK = 0xFC;
    private static final int SEQUENCE_AT = 4;
    private static final int FIRST_SEGMENT = 0x40;

    private final Cipher cipher;
    private final byte[] bytes = new byte[TcFrame.MAX_BYTES];
    private final ByteBuffer fields = ByteBuffer.wrap(bytes);
    private int segmentHeaderBytes;
    private int length;

    ProtectedFrame() {
        try {
            cipher = Cipher.getInstance("AES/GCM/NoPadding");
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("every Java platform has AES-GCM", e);
        }
    }

    void load(Bytes frame, boolean segmentHeader) {
        frame.copyTo(bytes, 0);
        length = frame.length();
        segmentHeaderBytes = segmentHeader ? 1 : 0;
    }

    /** Nothing else may be asked of one that is. */
    boolean isTooShort() {
        return length <= dataAt() + TAG_BYTES + TcFrame.TRAILER_BYTES;
    }

    /** The deframer checks each other bit that the tag leaves out. A bypass frame has 0 here. */
    boolean hasSequenceNumber() {
        return bytes[SEQUENCE_AT] != 0;
    }

    boolean continuesPacket() {
        return segmentHeaderBytes > 0 && (bytes[TcFrame.HEADER_BYTES] & FIRST_SEGMENT) == 0;
    }

    int spi() {
        return fields.getChar(ivAt() - SPI_BYTES);
    }

    /** The IV, or a negative number if it needs more than 63 bits. */
    long number() {
        return fields.getInt(ivAt()) == 0 ? fields.getLong(ivAt() + Integer.BYTES) : -1;
    }

    /** Gives the length of the segment header and the clear data, or nothing if the tag is wrong. */
    OptionalInt decrypt(SecretKey key, byte[] target) {
        System.arraycopy(bytes, TcFrame.HEADER_BYTES, target, 0, segmentHeaderBytes);
        try {
            cipher.init(Cipher.DECRYPT_MODE, key, new GCMParameterSpec(TAG_BYTES * Byte.SIZE, bytes, ivAt(), IV_BYTES));
            cipher.updateAAD(maskedHeaders());
            int sealedBytes = length - TcFrame.TRAILER_BYTES - dataAt();
            return OptionalInt.of(
                    segmentHeaderBytes + cipher.doFinal(bytes, dataAt(), sealedBytes, target, segmentHeaderBytes));
        } catch (AEADBadTagException e) {
            return OptionalInt.empty();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("this Java refuses AES with a key of 256 bits", e);
        }
    }

    /** The standard mask keeps the virtual channel, the segment header and the SPI. GCM covers the IV by itself. */
    private byte[] maskedHeaders() {
        byte[] masked = new byte[dataAt()];
        masked[CHANNEL_AT] = (byte) (bytes[CHANNEL_AT] & CHANNEL_MASK);
        System.arraycopy(bytes, TcFrame.HEADER_BYTES, masked, TcFrame.HEADER_BYTES, segmentHeaderBytes + SPI_BYTES);
        return masked;
    }

    private int ivAt() {
        return TcFrame.HEADER_BYTES + segmentHeaderBytes + SPI_BYTES;
    }

    private int dataAt() {
        return ivAt() + IV_BYTES;
    }
}
